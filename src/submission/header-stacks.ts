// Reads a header of one or more lines downwards, so that "Page" above "Faults" becomes "Page Faults".

/** Words that stand above one another, and so belong to one column. */
export interface Stack {
  text: string;
  start: number;
  end: number;
}

/** Stacks with only single spaces between them: one label, or several set close together. */
export type Run = Stack[];

interface Word extends Stack {
  line: number;
  /** Words of a line share a group if no delimiter or wide gap parts them. */
  group: number;
}

export type Delimiter = '|' | ',' | ';' | '\t' | ' ';

const TAB_STOP = 8;

export function delimiterOf(line: string): Delimiter {
  if (line.includes('|')) return '|';
  const delimiter = ([';', ','] as const).find(
    (mark) => line.split(mark).length > 3 || (/^[^ ]+$/.test(line.trim()) && line.includes(mark)),
  );
  return delimiter ?? (line.includes('\t') ? '\t' : ' ');
}

/** Tabs become spaces up to the next stop. */
export function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line.split('\t').reduce((left, part) => left + ' '.repeat(TAB_STOP - (left.length % TAB_STOP)) + part);
}

/** The cells between delimiters, quoted ones whole, with their positions. */
export function splitAt(line: string, delimiter: Delimiter): Stack[] {
  const cells: Stack[] = [];
  let [start, isQuoted] = [0, false];
  for (let index = 0; index <= line.length; index++) {
    if (line[index] === '"') isQuoted = !isQuoted;
    if (index < line.length && (isQuoted || line[index] !== delimiter)) continue;
    cells.push({ text: line.slice(start, index).trim(), start, end: index });
    start = index + 1;
  }
  return cells;
}

/** A bar at a row's end may be a border, or may stand beside an empty cell. The number of columns tells which. */
export function withoutBorders(cells: Stack[], columns: number): Stack[] {
  const [start, end] = [cells[0]!.text === '' ? 1 : 0, cells.length - (cells.at(-1)!.text === '' ? 1 : 0)];
  const spare = columns - (end - start);
  if (spare <= 0 || cells.length < columns) return cells.slice(start, end);
  return cells.slice(0, columns);
}

/** For delimited lines with equally many cells, whether or not they line up. Null for any other lines. */
export function runsByIndex(lines: readonly string[]): Run[] | null {
  const delimiter = delimiterOf(lines.at(-1)!);
  const rows = lines.map((line) => splitAt(line, delimiter));
  const last = rows.at(-1)!;
  if (delimiter === ' ' || rows.some((cells) => cells.length !== last.length)) return null;
  const runs = last.map((cell, index) => [
    {
      ...cell,
      text: rows
        .map((cells) => cells[index]!.text)
        .join(' ')
        .trim(),
    },
  ]);
  if (delimiter === '|')
    return runs.filter(([stack], index) => stack!.text !== '' || (index > 0 && index < runs.length - 1));
  // Doubled tabs are padding, not empty cells.
  return delimiter === '\t' && runs.some(([stack]) => stack!.text === '') ? null : runs;
}

export function runsByPosition(lines: readonly string[]): Run[] {
  const all = lines.flatMap(wordsOf);
  const spansColumns = (word: Word): boolean =>
    lines.some(
      (text, line) =>
        text.slice(word.start, word.end).includes('|') ||
        new Set(all.filter((other) => other.line === line && overlap(word, other)).map((other) => other.group)).size >
          1,
    );
  const stacks: Word[][] = [];
  for (const word of all.filter((candidate) => !spansColumns(candidate)).sort((a, b) => a.start - b.start)) {
    if (stacks.at(-1)?.some((other) => overlap(word, other)) === true) stacks.at(-1)!.push(word);
    else stacks.push([word]);
  }

  const runs: Word[][][] = [];
  for (const stack of stacks) {
    const neighbours = (runs.at(-1) ?? [])
      .flat()
      .flatMap((left) => stack.filter((right) => right.line === left.line).map((right) => right.group === left.group));
    if (neighbours.length > 0 && neighbours.every(Boolean)) runs.at(-1)!.push(stack);
    else runs.push([stack]);
  }
  return runs.map((run) => run.map(joinWords));
}

function wordsOf(line: string, lineIndex: number): Word[] {
  const words: Word[] = [];
  let [group, previousEnd] = [0, 0];
  for (const { 0: text, index } of line.matchAll(/[^\s|]+/g)) {
    if (line.slice(previousEnd, index) !== ' ') group++;
    previousEnd = index + text.length;
    const start = expandTabs(line.slice(0, index)).length;
    if (/[\p{L}#%]/u.test(text)) words.push({ text, start, end: start + text.length, line: lineIndex, group });
  }
  return words;
}

function overlap(a: Stack, b: Stack): boolean {
  return a.start < b.end && b.start < a.end;
}

function joinWords(words: Word[]): Stack {
  return joinStacks(words.toSorted((a, b) => a.line - b.line));
}

export function joinStacks(stacks: readonly Stack[]): Stack {
  return {
    text: stacks.map((stack) => stack.text).join(' '),
    start: Math.min(...stacks.map((stack) => stack.start)),
    end: Math.max(...stacks.map((stack) => stack.end)),
  };
}
