// From a student's label, such as "Int. Frag (bytes)", to the field that it names.

import type { Value } from './values.js';

/** `other` is a column that we recognise and do not grade. */
export interface Term<Field extends string> {
  field: Field | 'other';
  /** Tested on the label in lower case, with one space between its words. */
  core: RegExp;
  /** Further words that belong with it. */
  with?: RegExp;
  /** Gives way to another column that names the same field. */
  isWeak?: boolean;
}

export interface Meaning<Field extends string> {
  /** Null if the label means nothing to us. */
  field: Field | 'other' | null;
  isWeak: boolean;
  /** The words that do not belong to the field. */
  strayWords: number;
}

export interface Grammar<Field extends string> {
  /** The first that matches wins. */
  terms: Term<Field>[];
  /** Words that may stand in any label. */
  neutral: RegExp;
  /** The kinds of value that each field takes, besides a blank. */
  takes: Record<Field, readonly Value['kind'][]>;
  /** The fields that a header is searched for, each with how unlikely a row is to leave it out, up to 10. */
  wanted: Partial<Record<Field, number>>;
  /** Fields that make a table even with none of the wanted ones. */
  sideTable?: Field[];
}

export function isGraded<Field extends string>(field: Field | 'other' | null): field is Field {
  return field !== null && field !== 'other';
}

export function normalizeLabel(label: string): string {
  const spaced = label
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('%', ' percent ')
    .replaceAll('#', ' num ')
    .replace(/-+>|=>|→/g, ' with ');
  return (spaced.toLowerCase().match(/\p{L}+/gu) ?? []).join(' ');
}

/** Remembers each label, since a file repeats a few of them on every line. Make one for each file. */
export class Vocabulary<Field extends string> {
  private readonly meanings = new Map<string, Meaning<Field>>();

  constructor(readonly grammar: Grammar<Field>) {}

  meaningOf(label: string): Meaning<Field> {
    let meaning = this.meanings.get(label);
    if (meaning === undefined) {
      meaning = this.lookUp(normalizeLabel(label));
      this.meanings.set(label, meaning);
    }
    return meaning;
  }

  /** For the words before a value in running text, where the label is the longest tail with no stray word. */
  meaningOfTail(words: string): Meaning<Field> {
    const whole = this.meaningOf(words);
    if (whole.strayWords === 0 || whole.field === null) return whole;
    const parts = normalizeLabel(words).split(' ').slice(-MAX_LABEL_WORDS);
    const tails = parts.map((_, start) => this.meaningOf(parts.slice(start).join(' ')));
    return tails.find((tail) => tail.field !== null && tail.strayWords === 0) ?? whole;
  }

  private lookUp(label: string): Meaning<Field> {
    const term = this.grammar.terms.find(({ core }) => core.test(label));
    const phrase = term?.core.exec(label)?.[0].split(' ') ?? [];
    const belongs = (word: string): boolean =>
      phrase.includes(word) ||
      this.grammar.neutral.test(word) ||
      term?.core.test(word) === true ||
      term?.with?.test(word) === true;
    const strayWords = label.split(' ').filter((word) => word !== '' && !belongs(word)).length;
    return { field: term?.field ?? null, isWeak: term?.isWeak ?? false, strayWords };
  }
}

export const MAX_LABEL_WORDS = 8;

/** "Job", "for job" in a trace and "Process ID", but not "size of job". */
export const JOB_ID =
  /(?<!\b(this|the|each|per|of) )\b(job|process|proc)( (id|num|number|no))?$|(?<!(frame|page) )\b(job|[pj])?id$/;
