// Numbers as a course site or a spreadsheet writes them for its user's locale: `1,000.00`, `1.000,00`, `1 000,5` or `1'000`.

export type DecimalMark = '.' | ',';

/** The digits before the decimal mark, perhaps in groups of three, and those after it. */
const WRITTEN_WITH: Record<DecimalMark, RegExp> = {
  '.': /^(?<whole>\d*|[1-9]\d{0,2}(?<separator>[,\s'’])\d{3}(?:\k<separator>\d{3})*)(?:\.(?<fraction>\d+))?$/,
  ',': /^(?<whole>\d*|[1-9]\d{0,2}(?<separator>[.\s'’])\d{3}(?:\k<separator>\d{3})*)(?:,(?<fraction>\d+))?$/,
};

function valueWith(mark: DecimalMark, text: string): number | null {
  const parts = WRITTEN_WITH[mark].exec(text.trim())?.groups;
  if (parts === undefined || text.trim() === '') return null;
  return Number(`0${parts.whole!.replace(/\D/g, '')}.${parts.fraction ?? 0}`);
}

/** The decimal marks that these cells prove: `10.50` proves a point, while `10` and `1,000` prove nothing. */
export function decimalMarksIn(cells: readonly string[]): DecimalMark[] {
  const proves = (mark: DecimalMark, other: DecimalMark): boolean =>
    cells.some((cell) => valueWith(mark, cell) !== null && valueWith(other, cell) === null);
  return [...(proves('.', ',') ? (['.'] as const) : []), ...(proves(',', '.') ? ([','] as const) : [])];
}

/**
 * Every value that the text could have: none if it is no number, and two if it is like `1,000` and nothing tells a
 * thousands separator from a decimal mark.
 * @param mark The decimal mark of the text's file, if that is known.
 */
export function possibleValues(text: string, mark: DecimalMark | null): number[] {
  const values = [...new Set([valueWith('.', text), valueWith(',', text)])].filter((value) => value !== null);
  if (values.length < 2 || mark === null) return values;
  // No site pads a number to three decimals, so `1.000` is in doubt even in a file with decimal points.
  const isPaddedFraction = text.includes(mark) && text.trim().endsWith('0');
  return isPaddedFraction ? values : [valueWith(mark, text)!];
}

/** A number in a file of pagelab's own that staff may have edited. Null if it is none, or is in doubt, as `1,000` is. */
export function numberIn(text: string): number | null {
  const values = possibleValues(text, null);
  return values.length === 1 || !text.includes(',') ? (values[0] ?? null) : null;
}
