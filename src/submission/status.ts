// A replaced page's two bits, as students write them: words, codes such as NR:M, two flags, or a class number.

import type { Bits } from './records.js';
import { readValue, truthOf } from './values.js';

const FLAG = '(true|false|yes|no|[01tfyn])';
const TWO_FLAGS = [new RegExp(`^[\\s([]*${FLAG}[\\s,:/|]+${FLAG}\\b`, 'i'), /^[\s([]*([01tfyn])([01tfyn])\b/i];
const NEGATION = '(not?|non|neither|nor|un|n|!|~)[ _-]?';

function bitReader(names: string): (text: string) => boolean | undefined {
  const name = `(?:${names})(?:[ _]?bit)?`;
  const assigned = new RegExp(`(?<![a-z])${name}\\s*(?:[=:(]\\s*${FLAG}(?![a-z])|([01])\\b)`, 'i');
  const negated = new RegExp(`(?<![a-z])${NEGATION}${name}(?![a-z])`, 'i');
  const plain = new RegExp(`(?<![a-z])${name}(?![a-z])`, 'i');
  return (text) => {
    const flag = assigned.exec(text);
    if (flag !== null) return truthOf(readValue(flag[1] ?? flag[2]!));
    return negated.test(text) ? false : plain.test(text) || undefined;
  };
}

const referencedIn = bitReader("referenced|ref'?d?|r|accessed|used");
const modifiedIn = bitReader('modified|mod|m');
const dirtyIn = bitReader('dirty|d');

/** A bit that the text does not mention is undefined. */
export function bitsInWords(written: string): Bits {
  // Codes and names run together, as in NRNM, R0M1 and notReferenced, are pulled apart.
  const text = written.replace(/\b(N?R[01]?)(N?[MD][01]?)\b/i, '$1 $2').replace(/([a-z])([A-Z])/g, '$1 $2');
  const isClean = /(?<![a-z])clean/i.test(text) ? false : undefined;
  return { referenced: referencedIn(text), modified: modifiedIn(text) ?? dirtyIn(text) ?? isClean };
}

/** The contents of a status column. `firstClass` is 0 or 1, as the student numbers the handout's four classes. */
export function bitsInStatus(text: string, label: string, firstClass: number): Bits {
  const flags = TWO_FLAGS[0]!.exec(text) ?? TWO_FLAGS[1]!.exec(text);
  if (flags !== null) {
    const [first, second] = [flags[1]!, flags[2]!].map((flag) => truthOf(readValue(flag)));
    const modifiedComesFirst = /\b(m|mod\w*|dirty)\W*r(ef\w*)?\b/i.test(label);
    return modifiedComesFirst ? { referenced: second, modified: first } : { referenced: first, modified: second };
  }
  const rank = classNumberOf(text) - firstClass;
  return rank >= 0 && rank <= 3 ? { referenced: rank >= 2, modified: rank % 2 === 1 } : bitsInWords(text);
}

/** NaN if the status is not a class number. */
export function classNumberOf(text: string): number {
  return Number(/^(?:class )?([0-4])$/i.exec(text)?.[1]);
}
