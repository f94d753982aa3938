// The numbers of free frames that a snapshot's printed figures can stand for.

import { groupedBy } from '../input/grouped-by.js';
import type { Settings } from '../machine/settings.js';
import type { Range, UtilizationLine } from './records.js';

export type Side = 'free' | 'occupied';

export interface PrintedFigure {
  side: Side;
  text: string;
}

/** Single-precision floats are good for seven digits, however many are printed. */
const FLOAT_PRECISION = 1e-7;
/** Keeps an exact product, such as 128 × 0.25, from being rounded the wrong way. */
const ROUNDING_ERROR = 1e-9;

export const isRatio = (text: string): boolean => /[.,%]/.test(text);
export const numberIn = (text: string): number => Number.parseFloat(text.replace(',', '.'));

export function snapshotOf(
  line: number,
  figures: PrintedFigure[],
  isLabelled: boolean,
  settings: Settings,
): UtilizationLine {
  const written = figures.map(({ side, text }) => (isLabelled ? `${side} ${text}` : text)).join(', ');
  return { line, free: possibleFreeFrames(figures, settings), isLabelled, written };
}

/**
 * A bare number may be a ratio, a percentage, or a count of frames or bytes. All whole numbers of a snapshot have one
 * scale, and so have all its decimals. Empty if the figures disagree, or if one side is missing.
 */
function possibleFreeFrames(figures: PrintedFigure[], { frames, pageSize }: Settings): Range[] {
  if (new Set(figures.map(({ side }) => side)).size < 2) return [];
  // With a decimal comma, the ratio 1,000 looks like a thousand.
  const scalePairs = [frames, 100, 1, frames * pageSize, 1000].flatMap((ofWholes) =>
    [1, 100, frames].map((ofDecimals) => ({ ofWholes, ofDecimals })),
  );
  const ranges = scalePairs.map(({ ofWholes, ofDecimals }): Range => {
    const freeShares = figures.map(({ side, text }): Range => {
      const [low, high] = sharesPrintedAs(text, text.endsWith('%') ? 100 : isRatio(text) ? ofDecimals : ofWholes);
      return side === 'free' ? [low, high] : [1 - high, 1 - low];
    });
    return [
      Math.ceil(frames * Math.max(...freeShares.map(([low]) => low)) - ROUNDING_ERROR),
      Math.floor(frames * Math.min(...freeShares.map(([, high]) => high)) + ROUNDING_ERROR),
    ];
  });
  const possible = ranges.filter(([lowest, highest]) => lowest <= highest);
  return [...groupedBy(possible, String).values()].map(([range]) => range!);
}

/** The shares that would be printed as this text, whether they are rounded or cut short. */
function sharesPrintedAs(text: string, scale: number): Range {
  const decimals = /[.,](\d+)/.exec(text)?.[1]!.length ?? 0;
  const share = numberIn(text) / scale;
  if (decimals === 0 && scale !== 100) return [share, share];
  const step = Math.max(10 ** -decimals / scale, FLOAT_PRECISION);
  return [share - step / 2, share + 0.999 * step];
}
