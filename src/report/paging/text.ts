// Paging for a terminal: the textbook's tables, the totals, and an exercise.

import { FORMS } from '../../bundle/trace/forms.js';
import type { Trials } from '../../machine/paging/experiment.js';
import { table } from '../columns.js';
import { counted, grouped } from '../wording.js';
import type { Exercise, Paging, WorkedTable } from './schemas.js';
import type { ShortString } from './totals.js';
import { referencesOf, workTable } from './worked-table.js';

const LINE_WIDTH = 100;
/** With more numbers of frames than this there would be too many tables, so only totals are printed. */
const MAX_TABLE_COUNTS = 4;
/** With more frames than this a table would be too tall, so only totals are printed. */
const MAX_TABLE_FRAMES = 16;

export function pagingText(paging: Paging, short: ShortString | null, { frames, seed }: Trials): string {
  const read = `Read ${counted(paging.references, 'reference')} to ${counted(paging.pages, 'page')}, as ${formOf(paging)}.\n`;
  if (short === null) return [read, ...totalsText(paging)].join('\n');
  if (frames.length > MAX_TABLE_COUNTS || frames.at(-1)! > MAX_TABLE_FRAMES) {
    const note = `Each step is shown for up to ${MAX_TABLE_COUNTS} numbers of frames, none above ${MAX_TABLE_FRAMES}.\n`;
    return [read + note, ...totalsText(paging)].join('\n');
  }
  const tables = paging.results.map((result) => workTable(short, result.policy, result.frames, seed));
  return [read, ...tablesText(referencesOf(short), tables), ...(tables.length > 1 ? totalsText(paging) : [])].join(
    '\n',
  );
}

function formOf({ form, pageSize }: Paging): string {
  return FORMS[form].holds + (pageSize === null ? '' : ` in pages of ${counted(pageSize, 'byte')}`);
}

function tablesText(references: Exercise['references'], tables: WorkedTable[]): string[] {
  const writes = references.some(({ isWrite }) => isWrite);
  const key = `F marks a fault${writes ? ', W a fault with a write-back, and * a write' : ''}.\n`;
  return [...tables.map((worked) => tableText(references, worked, writes)), key];
}

/** References across and frames down, in as many blocks as the width needs. */
function tableText(references: Exercise['references'], worked: WorkedTable, writes: boolean): string {
  const { policy, frames, faults, writeBacks, steps } = worked;
  const rows: [heading: string, cells: string[]][] = [
    ['reference', references.map(({ page, isWrite }) => (isWrite ? `*${page}` : page))],
    ...Array.from({ length: frames }, (_, frame): [string, string[]] => [
      `frame ${frame}`,
      steps.map((step) => step.frames[frame] ?? '.'),
    ]),
    ['fault', steps.map(({ isFault, isWriteBack }) => (isWriteBack ? 'W' : isFault ? 'F' : ''))],
    ['victim', steps.map(({ victim }) => victim ?? '')],
  ];
  const headingWidth = rows[0]![0].length;
  const width = Math.max(2, ...rows[0]![1].map((cell) => cell.length)) + 1;
  const perBlock = Math.floor((LINE_WIDTH - headingWidth) / width);
  const blocks = Array.from({ length: Math.ceil(steps.length / perBlock) }, (_, block) => {
    const lines = rows.map(([heading, cells]) => {
      const shown = cells.slice(block * perBlock, (block + 1) * perBlock).map((cell) => cell.padStart(width));
      return (heading.padEnd(headingWidth) + shown.join('')).trimEnd();
    });
    return `${lines.toSpliced(1, 0, '-'.repeat(lines[0]!.length)).join('\n')}\n`;
  });
  const costs = counted(faults, 'fault') + (writes ? `, ${counted(writeBacks, 'write-back')}` : '');
  return `${policy} with ${counted(frames, 'frame')}: ${costs}\n\n${blocks.join('\n')}`;
}

/** Frames down and policies across. */
function totalsText({ results, beladyAnomalies }: Paging): string[] {
  const policies = [...new Set(results.map(({ policy }) => policy))];
  const counts = results.length / policies.length;
  const anomalies = new Set(beladyAnomalies.map(({ policy, frames }) => `${policy} ${frames}`));
  const grid = (title: string, cellOf: (result: Paging['results'][number]) => string): string => {
    const rows = results
      .slice(0, counts)
      .map(({ frames }, row) => [frames, ...policies.map((_, column) => cellOf(results[column * counts + row]!))]);
    return `${title}\n\n${table(['Frames', ...policies], rows)}`;
  };
  const listed = beladyAnomalies.map(({ policy, frames }) => `${policy} with ${counted(frames, 'frame')}`);
  return [
    grid('Faults', ({ policy, frames, faults }) => (anomalies.has(`${policy} ${frames}`) ? '!' : '') + grouped(faults)),
    ...(listed.length > 0 ? [`! marks Belady's anomaly, more faults with more frames: ${listed.join(', ')}.\n`] : []),
    ...(results.some(({ writeBacks }) => writeBacks > 0)
      ? [grid('Write-backs', ({ writeBacks }) => grouped(writeBacks))]
      : []),
  ];
}

/** What a student needs to know for the answer to be the only right one. */
const CONVENTIONS: Partial<Record<WorkedTable['policy'], string>> = {
  clock:
    "Clock's hand starts at frame 0 and rests one past each victim. Every use of a page, its first too, sets its bit.",
  nru: 'NRU prefers unreferenced pages, then unmodified ones, then the lowest. A replacement clears every reference bit.',
  opt: 'Among pages that are never used again, OPT takes the lowest.',
};

export function problemText({ string, references, frames, tables }: Exercise): string {
  const writes = references.some(({ isWrite }) => isWrite);
  return [
    `A process has ${counted(frames, 'frame')}, all free, and makes these references${writes ? ' (w is a write)' : ''}:`,
    '',
    `    ${string}`,
    '',
    `Under ${tables.length > 1 ? 'each of ' : ''}${tables.map(({ policy }) => policy.toUpperCase()).join(', ')}, show the frames after every reference, and count the faults.`,
    'Free frames are taken in order, from frame 0.',
    ...tables.flatMap(({ policy }) => CONVENTIONS[policy] ?? []),
    '',
  ].join('\n');
}

export function answerText({ references, tables }: Exercise): string {
  const texts = tablesText(references, tables);
  const withReasons = tables.map(({ steps }, index) => {
    const reasons = steps.flatMap(({ victim, explanation }, step) =>
      victim === null ? [] : `Reference ${step + 1}: ${explanation}\n`,
    );
    return `${texts[index]}\n${reasons.join('')}`;
  });
  return [...withReasons, texts.at(-1)].join('\n');
}
