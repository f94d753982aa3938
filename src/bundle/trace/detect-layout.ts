// Decides a trace's form from its start. Where two forms would give different pages, it asks instead of guessing.

import { InputError, quote } from '../../input/problems.js';
import {
  DEFAULT_PAGE_SIZE,
  FORMS,
  type FormName,
  type Hints,
  type Layout,
  READ_MARKS,
  TRACE_SEPARATORS,
  WRITE_MARKS,
} from './forms.js';

const MARKS = `[${READ_MARKS}${WRITE_MARKS}]`;
const MARK = new RegExp(`^${MARKS}$`, 'i');
/** Parts `p5` and `3w`. */
const JOINED_MARK = new RegExp(`^(${MARKS})(\\d[\\da-fx]*)$|^(\\d[\\da-fx]*)(${MARKS})$`, 'i');
const SEPARATOR = new RegExp(`[${TRACE_SEPARATORS.replace(']', '\\]')}]+`);
/** Comments, valgrind's own messages, and the instruction's address that Pin writes before each access. */
const IGNORED = /(#|^==|^--).*|0x[\da-f]+:/gi;
const LACKEY = /^\s*[ILSM]\s+[\da-f]{8,},\d+\s*$/m;
const [DIGITS, HEX, LETTER] = [/^\d+$/, /^(0x)?[\da-f]+$/i, /^[a-z]$/i];
/** A longer start tells no more, and takes longer to look through. */
const SAMPLE_WORDS = 400;
/** Tracers pad a hexadecimal address to at least this. */
const ADDRESS_DIGITS = 8;

interface Line {
  number: number;
  words: string[];
}

/** Null if the sample holds no reference. A word that fits no form is left for the reader to refuse, by its line. */
export function detectLayout(name: string, sample: string, hints: Hints, firstLine = 1): Layout | null {
  const lines = linesOf(sample, firstLine);
  if (lines.length === 0) return null;
  const words = lines.flatMap((line) => line.words);
  const isLetters = hints.form === undefined ? mostly(words, LETTER) && LETTER.test(words[1] ?? words[0]!) : false;
  if (isLetters || hints.form === 'letters') return { form: 'letters', marks: 'none', pageSize: null };

  const marks = MARK.test(words[0]!) ? 'before' : MARK.test(words[1] ?? '') ? 'after' : 'none';
  const form = hints.form ?? (LACKEY.test(sample) ? 'lackey' : formOf(name, lines, marks, hints));
  return { form, marks, pageSize: FORMS[form].isAddresses ? (hints.pageSize ?? DEFAULT_PAGE_SIZE) : null };
}

function linesOf(sample: string, firstLine: number): Line[] {
  const lines: Line[] = [];
  let room = SAMPLE_WORDS;
  for (const [index, text] of sample.split(/\r\n?|\n/).entries()) {
    const words = text
      .replace(IGNORED, '')
      .split(SEPARATOR, room + 1)
      .flatMap((word) => JOINED_MARK.exec(word)?.slice(1) ?? word)
      .filter(Boolean);
    if (words.length > 0) lines.push({ number: firstLine + index, words });
    room -= words.length;
    if (room <= 0) break;
  }
  return lines;
}

function mostly(words: string[], pattern: RegExp): boolean {
  return 2 * words.filter((word) => pattern.test(word)).length > words.length;
}

function formOf(name: string, lines: Line[], marks: Layout['marks'], { pageSize, spell }: Hints): FormName {
  const numbers = lines.flatMap(({ words }) => numbersIn(words, marks));
  const unclear = (doubt: string, ...forms: FormName[]): InputError => {
    const { number, words } = lines[0]!;
    const choices = forms.map((form) => `${form} (${FORMS[form].holds})`).join(' or ');
    const detail = `The form of ${quote(words.join(' '))} is unclear: ${doubt}. Set ${spell('form')} to ${choices}.`;
    return InputError.of(name, detail, number);
  };
  const asPages = marks === 'before' ? 'codes' : 'pages';

  if (numbers.some((word) => !DIGITS.test(word))) {
    // A column of another kind, or a slip among page numbers, must not pass for an address.
    const isAddress = (word: string): boolean => /^0x/i.test(word) || word.length >= 3;
    if (numbers.every(isAddress) || (marks !== 'none' && mostly(numbers, /^0x|.{5}/i))) return 'hex';
    throw unclear('only some of its numbers look like hexadecimal addresses', 'hex', asPages);
  }
  const hasLeadingZeros = numbers.some((word) => /^0\d\d/.test(word));
  const isPadded = hasLeadingZeros && numbers.every((word) => word.length >= ADDRESS_DIGITS);
  if (marks === 'none' && !isPadded) {
    if (pageSize !== undefined) return 'decimal';
    if (!hasLeadingZeros) return 'pages';
    throw unclear(`leading zeros suggest addresses, which are decimal with ${spell('pageSize')}`, 'pages', 'hex');
  }
  if (marks !== 'none' && isPadded) return 'hex';
  const hasOwnCodes = lines.every(({ words }) => !words.some((word) => /^[ilsm]$/i.test(word)));
  const looksLikePages = pageSize === undefined && !hasLeadingZeros && hasOwnCodes;
  if (looksLikePages && numbers.every((word) => word.length < (marks === 'before' ? ADDRESS_DIGITS : 4)))
    return asPages;
  throw unclear('its numbers have only the digits 0 to 9', 'hex', 'decimal', asPages);
}

/** The words that stand where a page or an address does. */
function numbersIn(words: string[], marks: Layout['marks']): string[] {
  const markAt = marks === 'before' ? -1 : 1;
  return words.filter((word, index) => HEX.test(word) && (marks === 'none' || MARK.test(words[index + markAt] ?? '')));
}
