// Finds the header among the lines above a table, and names its columns. Only the labels decide.

import {
  type Delimiter,
  delimiterOf,
  joinStacks,
  type Run,
  runsByIndex,
  runsByPosition,
  type Stack,
} from './header-stacks.js';
import { MAX_LABEL_WORDS, type Vocabulary } from './vocabulary.js';

export interface Column<Field extends string> extends Stack {
  field: Field | 'other' | null;
  isWeak: boolean;
}

export interface Header<Field extends string> {
  columns: Column<Field>[];
  delimiter: Delimiter;
  /** The indexes of the lines that it was read from. */
  lines: number[];
}

const MAX_HEADER_LINES = 3;
const MAX_STACKS = 60;
const MIN_WANTED_FIELDS = 2;
const [GAIN_FOR_FIELD, COST_OF_STRAY_WORD, COST_OF_REPEAT, COST_OF_COLUMN] = [20, 3, 4, 1];

export function findHeader<Field extends string>(
  lines: readonly string[],
  vocabulary: Vocabulary<Field>,
): Header<Field> | null {
  let best: (Header<Field> & { score: number }) | null = null;
  // On equal scores the fewest lines win, so that a title is not read into the labels; and then the nearest.
  for (let count = 1; count <= MAX_HEADER_LINES; count++) {
    for (let first = lines.length - count; first >= 0; first--) {
      const window = lines.slice(first, first + count);
      const delimiter = delimiterOf(window.at(-1)!);
      const byIndex = runsByIndex(window);
      const isUnaligned = byIndex !== null && (count === 1 || delimiter === ',' || delimiter === ';');
      for (const runs of isUnaligned ? [byIndex] : [byIndex, runsByPosition(window)]) {
        if (runs === null || runs.flat().length > MAX_STACKS) continue;
        const columns = segment(runs, vocabulary);
        const score = scoreOf(columns, vocabulary);
        if (score > (best?.score ?? 0))
          best = { columns, delimiter, lines: window.map((_, index) => first + index), score };
      }
    }
  }
  return best;
}

/** A bare "page" is the placed page unless something says otherwise, so it is no gain beside that one. */
function roleOf(field: string | null): string | null {
  return field === 'page' ? 'placed' : field;
}

/** The number of useful fields named, or 0 if they are too few for a table. */
function scoreOf<Field extends string>(columns: Column<Field>[], { grammar }: Vocabulary<Field>): number {
  const fields = new Set(columns.map(({ field }) => roleOf(field)));
  const wanted = Object.keys(grammar.wanted).filter((field) => fields.has(field)).length;
  const side = grammar.sideTable?.filter((field) => fields.has(field)).length ?? 0;
  const isTable = columns.length >= 2 && (wanted >= MIN_WANTED_FIELDS || side > 0);
  return isTable ? wanted + side / 2 : 0;
}

interface Segmentation<Field extends string> {
  columns: Column<Field>[];
  gain: number;
}

/**
 * Cuts each run into labels so that as many different fields as possible are named. "Job Size Frames" is three
 * labels, but after "Job ID" it is two.
 */
function segment<Field extends string>(runs: Run[], vocabulary: Vocabulary<Field>): Column<Field>[] {
  const stacks = runs.flatMap((run) => run.map((stack, index) => ({ stack, before: index, left: run.length - index })));
  const wanted: (string | null)[] = Object.keys(vocabulary.grammar.wanted);
  const known = new Map<number, Segmentation<Field>>();

  const from = (start: number, named: number): Segmentation<Field> => {
    if (start === stacks.length) return { columns: [], gain: 0 };
    const key = named * (MAX_STACKS + 1) + start;
    let best = known.get(key) ?? { columns: [], gain: -Infinity };
    if (known.has(key)) return best;
    const { before, left } = stacks[start]!;
    for (let length = 1; length <= Math.min(left, MAX_LABEL_WORDS); length++) {
      const label = joinStacks(stacks.slice(start, start + length).map(({ stack }) => stack));
      const { field, isWeak, strayWords } = vocabulary.meaningOf(label.text);
      const index = wanted.indexOf(roleOf(field));
      const bit = index < 0 ? 0 : 1 << index;
      const isWholeRun = before === 0 && length === left;
      const rest = from(start + length, named | bit);
      const fieldGain = (named & bit) === 0 ? Math.sign(bit) * GAIN_FOR_FIELD : -COST_OF_REPEAT;
      const gain =
        rest.gain +
        (isWholeRun ? Math.max(fieldGain, 0) : fieldGain - strayWords * COST_OF_STRAY_WORD) -
        COST_OF_COLUMN;
      if (gain > best.gain) best = { columns: [{ ...label, field, isWeak }, ...rest.columns], gain };
    }
    known.set(key, best);
    return best;
  };
  return from(0, 0).columns;
}
