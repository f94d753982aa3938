// Decides a trace's form from its start. Where two forms would give different pages, it asks instead of guessing.

import { InputError, quote } from '../../input/problems.js';
import { type Columns, DEFAULT_PAGE_SIZE, FORMS, type FormName, type Hints, type Layout } from './forms.js';
import { HEX, JOINED_MARK, LETTER, MARK, type SampleLine } from './words.js';

/** The instruction's address that Pin writes before each access. */
const PIN_ADDRESS = /^0x[\da-f]+:$/i;
const LACKEY = /^\s*[ILSM]\s+[\da-f]{8,},\d+\s*$/;
const DIGITS = /^\d+$/;
/** Tracers pad a hexadecimal address to at least this many digits. */
const ADDRESS_DIGITS = 8;

/** Null if the sample holds no reference. A word that fits no form is left for the scanner to refuse, by its line. */
export function detectLayout(
  name: string,
  sample: readonly SampleLine[],
  columns: Columns | null,
  hints: Hints,
): Layout | null {
  const lines = sample
    .map((line) => ({ ...line, words: marksAndNumbers(line.words, columns) }))
    .filter(({ words }) => words.length > 0);
  if (lines.length === 0) return null;
  const words = lines.flatMap((line) => line.words);
  const isLetters = hints.form === undefined ? mostly(words, LETTER) && LETTER.test(words[1] ?? words[0]!) : false;
  if (isLetters || hints.form === 'letters') return { form: 'letters', marks: 'none', pageSize: null };

  const marks = MARK.test(words[0]!) ? 'before' : MARK.test(words[1] ?? '') ? 'after' : 'none';
  const isLackey = lines.some(({ text }) => LACKEY.test(text));
  const form = hints.form ?? (isLackey ? 'lackey' : formOf(name, lines, marks, hints));
  return { form, marks, pageSize: FORMS[form].isAddresses ? (hints.pageSize ?? DEFAULT_PAGE_SIZE) : null };
}

/** The words of a line that make up its references, with each mark as a letter on its own. */
function marksAndNumbers(words: string[], columns: Columns | null): string[] {
  return words
    .flatMap((word, column) => {
      if (columns === null || column === columns.reference) return PIN_ADDRESS.test(word) ? [] : word;
      return column === columns.mark ? word[0]! : [];
    })
    .flatMap((word) => JOINED_MARK.exec(word)?.slice(1).filter(Boolean) ?? word);
}

function mostly(words: string[], pattern: RegExp): boolean {
  return 2 * words.filter((word) => pattern.test(word)).length > words.length;
}

function formOf(name: string, lines: SampleLine[], marks: Layout['marks'], { pageSize, spell }: Hints): FormName {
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
  const hasOnlyBundleCodes = lines.every(({ words }) => !words.some((word) => /^[ilsm]$/i.test(word)));
  const looksLikePages = pageSize === undefined && !hasLeadingZeros && hasOnlyBundleCodes;
  if (looksLikePages && numbers.every((word) => word.length < (marks === 'before' ? ADDRESS_DIGITS : 4)))
    return asPages;
  throw unclear('its numbers have only the digits 0 to 9', 'hex', 'decimal', asPages);
}

/** The words that stand where a page or an address does. */
function numbersIn(words: string[], marks: Layout['marks']): string[] {
  const markAt = marks === 'before' ? -1 : 1;
  return words.filter((word, index) => HEX.test(word) && (marks === 'none' || MARK.test(words[index + markAt] ?? '')));
}
