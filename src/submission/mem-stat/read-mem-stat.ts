// A program's mem_stat files to their job lines and snapshots, with whatever is in doubt.

import type { Settings } from '../../machine/settings.js';
import { counted } from '../../report/wording.js';
import { doubtAt, type FileReading, layoutOf, quoteSlots, unreadLinesOf } from '../file-reading.js';
import type { Facts } from '../job-facts.js';
import { byJob, type Doubt, JOB_STATISTICS, joined, type MemStat, shareOf, type TraceLine } from '../records.js';
import type { Scanner } from '../text/scanner.js';
import type { Line, Sheet, Slot } from '../text/sheet.js';
import { wholeOf } from '../text/tokens.js';
import { type Block, blocksOf, takeIdSlots } from './blocks.js';
import { takeOutcomes } from './outcomes.js';
import { type Snapshot, takeSnapshots } from './snapshots.js';
import { countsIn, fitOf, takeStatistics } from './statistics.js';

/** Fewer than this is a message that mentions a job, not its statistics. */
const MIN_STATISTICS = 3;

export function readMemStats(
  scanner: Scanner,
  sheets: Sheet[],
  facts: Facts[],
  traces: TraceLine[][],
  settings: Settings,
): FileReading<MemStat>[] {
  const snapshots = takeSnapshots(sheets, settings);
  takeIdSlots(sheets, facts);
  const mentioned = sheets.map((sheet, index): Block[] => {
    const traced = new Map([...byJob(traces[index]!)].map(([jobId, rows]) => [jobId, countsIn(rows)]));
    return blocksOf(sheet, facts[index]!, traced);
  });
  const guessed = takeStatistics(joined(mentioned));
  const blocks = mentioned.map((ofSheet) =>
    ofSheet.filter(({ job }) => JOB_STATISTICS.filter((name) => job[name] !== undefined).length >= MIN_STATISTICS),
  );
  takeOutcomes(sheets, blocks, scanner.legend);
  const ofFields = doubtsAboutFields(joined(blocks), guessed, scanner);

  return sheets.map((sheet, index) => {
    const [own, utilization] = [blocks[index]!, snapshots[index]!];
    const used = new Uint8Array((sheet.lines.at(-1)?.number ?? 0) + 1);
    for (const { lines } of own) for (const { number } of lines) used[number] = 1;
    const unread = unreadLinesOf(
      sheet,
      (line) =>
        (used[line.number] === 1 &&
          (line.shape.slots.some(({ field }) => field !== null) || /\w+( \w+){4}/.test(line.shape.words))) ||
        line.shape.slots.some(({ field }) => field === 'free' || field === 'occupied'),
    );
    const isSnapshotDue = own.length >= settings.snapshotEvery;
    return {
      records: { jobs: own.map(({ job }) => job), utilization },
      layout: layoutOf(scanner, own.length, unread.length),
      doubts: [
        ...(own.length > 0 ? ofFields : []),
        ...doubtsAboutJobs(sheet, own, facts[index]!, used, unread),
        ...(isSnapshotDue ? doubtsAboutSnapshots(sheet, utilization, own, settings.snapshotEvery) : []),
      ],
      fit: own.reduce(
        (total, block) =>
          total + JOB_STATISTICS.reduce((sum, name) => sum + fitOf(name, block.job[name] ?? NaN, block), 0),
        0,
      ),
    };
  });
}

const isUnexplained = ({ field, names }: Slot): boolean =>
  field === null && names[0] !== 'other' && names[0] !== 'pages';

/** A field that is plainly absent is no doubt: it just earns nothing. */
function doubtsAboutFields(blocks: Block[], guessed: Slot[], scanner: Scanner): Doubt[] {
  const spareOn = ({ lines }: Block): Slot[] =>
    lines.flatMap(({ shape, values }) =>
      shape.slots.filter((slot, index) => isUnexplained(slot) && values[index] !== null),
    );
  const doubts = guessed.flatMap((slot) => {
    const line = blocks.flatMap(({ lines }) => lines).find(({ shape }) => shape.slots.includes(slot));
    return line === undefined
      ? []
      : doubtAt(
          'jobs',
          line.number,
          `${quoteSlots([slot])} was taken for ${slot.field}, but neither its label nor its values make that certain.`,
        );
  });
  const isWordy = (): boolean =>
    new Set(blocks.map(({ lines }) => lines.map(({ shape }) => shape.words).join())).size > 2;
  for (const field of [...JOB_STATISTICS, 'isNormal'] as const) {
    const lacking = blocks.filter(({ job }) => job[field] === undefined);
    const first = lacking.find((block) => spareOn(block).some(({ count }) => count >= lacking.length / 2));
    const name = field === 'isNormal' ? 'outcome' : field;
    if (first !== undefined)
      doubts.push(
        doubtAt(
          'jobs',
          first.job.line,
          `Nothing was found to be the ${name} of ${lacking.length} of the ${blocks.length} jobs, while these were not understood: ${quoteSlots(spareOn(first))}.`,
        ),
      );
    else if (
      lacking.some((block) => block !== blocks.at(-1)) &&
      (lacking.length < blocks.length || scanner.mentions(name) || (name === 'outcome' && isWordy()))
    )
      doubts.push(
        doubtAt(
          'jobs',
          lacking[0]!.job.line,
          `The file seems to give each job's ${name}, but it was not found for ${counted(lacking.length, 'job')}.`,
        ),
      );
  }
  return doubts;
}

function doubtsAboutJobs(sheet: Sheet, blocks: Block[], facts: Facts, used: Uint8Array, unread: number[]): Doubt[] {
  const reported = new Set(blocks.map(({ job }) => job.jobId));
  if ([...facts.keys()].every((jobId) => reported.has(jobId))) return [];
  const missingSizes = new Set([...facts].filter(([jobId]) => !reported.has(jobId)).map(([, { size }]) => size));
  for (const { job } of blocks) missingSizes.delete(job.size!);
  const isUnread = (line: Line, index: number): boolean =>
    used[line.number] === 0 || line.shape.slots[index]!.field === 'size' || isUnexplained(line.shape.slots[index]!);
  const clue = sheet.lines.find((line) =>
    line.values.some(
      (value, index) =>
        missingSizes.has(wholeOf(value) ?? -1) &&
        isUnread(line, index) &&
        !/\b(admit|arriv|load|start|queue)/.test(line.shape.words),
    ),
  );
  if (clue !== undefined)
    return [doubtAt('jobs', clue.number, 'This line has the size of a job whose statistics were not found.')];
  const isMany =
    unread.length >= (blocks.length === 0 ? 1 : Math.max(missingSizes.size, 1)) && reported.size < facts.size;
  return isMany
    ? [
        doubtAt(
          'jobs',
          unread[0]!,
          `${blocks.length} of the ${facts.size} jobs were read, and ${unread.length} lines of numbers were left out.`,
        ),
      ]
    : [];
}

function doubtsAboutSnapshots({ lines }: Sheet, snapshots: Snapshot[], blocks: Block[], every: number): Doubt[] {
  const jobs = blocks.length;
  if (shareOf(snapshots, ({ free }) => free.length > 0) > 0)
    return snapshots.length < Math.floor(jobs / every)
      ? doubtsAboutLostSnapshot(lines, snapshots, blocks[0]!.job.line)
      : [];
  const crowded = snapshots.find(({ figures }) => figures > 2);
  if (crowded !== undefined)
    return [doubtAt('utilization', crowded.line, 'The figures of this snapshot disagree, as do those of every other.')];
  const isRecurring = (slot: Slot): boolean => isUnexplained(slot) && slot.count < jobs && 8 * slot.count >= jobs;
  const clue = lines.find(
    ({ shape: { slots, words } }) =>
      slots.filter(isRecurring).length > (snapshots.length > 0 || /util|free|mem/.test(words) ? 0 : 1) &&
      !/abnormal|error|fault|invalid|illegal/.test(words),
  );
  return clue === undefined
    ? []
    : [
        doubtAt(
          'utilization',
          clue.number,
          'No snapshot of memory could be read, and the numbers on this line were not understood.',
        ),
      ];
}

/** A snapshot can come out unlike the others, as when a full memory makes two columns touch. */
function doubtsAboutLostSnapshot(lines: Line[], snapshots: Snapshot[], firstJobLine: number): Doubt[] {
  const read = new Set(
    snapshots.flatMap(({ line, figures }) => Array.from({ length: figures }, (_, offset) => line + offset)),
  );
  const isRatio = (value: Line['values'][number]): boolean => typeof value === 'string' && /\d[.,%]/.test(value);
  const clue = lines.find(
    ({ number, values, shape }) =>
      number > firstJobLine &&
      !read.has(number) &&
      values.filter(isRatio).length > 1 &&
      !shape.slots.some(({ field }) => field === 'jobId'),
  );
  return clue === undefined
    ? []
    : [doubtAt('utilization', clue.number, 'A snapshot is missing, and the ratios on this line were not understood.')];
}
