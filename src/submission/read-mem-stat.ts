// A student's mem_stat to its job lines and utilization lines.

import { InputError, quote } from '../input/problems.js';
import type { Column } from './header.js';
import type { Fact } from './labelled-line.js';
import type { FileLayout } from './layout-schema.js';
import { JOB_STATISTICS, type JobStatistic, MEM_STAT_GRAMMAR, type MemStatField } from './mem-stat-grammar.js';
import { applyMessages, type Block, outcomeOfFact } from './outcomes.js';
import { takeUtilization } from './read-utilization.js';
import type { MemStat } from './records.js';
import { type ScannedLine, scan } from './scan.js';
import { dropWeakRivals, layoutOf, nameByElimination, requireCertainty } from './settle-columns.js';
import type { Cell } from './table.js';
import { fractionOf, isNumeric } from './values.js';
import { isGraded } from './vocabulary.js';

type Line = ScannedLine<MemStatField>;
const JOB_FIELDS: MemStatField[] = ['jobId', ...JOB_STATISTICS];
/** Fewer than this is a message that mentions a job, not its statistics. */
const MIN_STATISTICS = 3;

/** @param sizeOfJob The bundle's jobs. Their ids and sizes can name a column that the header does not. */
export function readMemStat(
  name: string,
  text: string,
  sizeOfJob: Map<number, number>,
  columns?: (MemStatField | 'ignore')[],
): MemStat & { layout: FileLayout } {
  const scanned = scan(name, text, MEM_STAT_GRAMMAR, {
    columns,
    settle: (found, rows) => settle(found, rows, sizeOfJob),
  });
  const utilization = takeUtilization(scanned.lines);
  const blocks = groupByJob(scanned.lines)
    .map((facts) => toBlock(name, facts))
    .filter((block) => block !== null);
  requireCertainty(name, scanned, blocks.length, columns === undefined ? missingFrom : () => []);
  applyMessages(blocks, scanned.lines);
  return { jobs: blocks.map((block) => block.job), utilization, layout: layoutOf(scanned, blocks.length) };
}

/** A table with none of a job's own counts is one of utilization, and lacks nothing. */
function missingFrom(columns: Column<MemStatField>[]): MemStatField[] {
  const present = new Set(columns.flatMap(({ field }) => (field === 'cleanAndDirty' ? ['clean', 'dirty'] : [field])));
  const missing = JOB_FIELDS.filter((field) => !present.has(field));
  return present.has('free') && missing.length >= JOB_FIELDS.length - 2 ? [] : missing;
}

function settle(columns: Column<MemStatField>[], rows: Cell[][], sizeOfJob: Map<number, number>): void {
  const withField = (field: MemStatField): Column<MemStatField>[] => columns.filter((column) => column.field === field);
  // "Allocated" beside "Free" is the other ratio, and "AF" with no "FF" is the job's frames.
  const free = columns.findIndex(({ field }) => field === 'free');
  const besideFree = [columns[free + 1], columns[free - 1]].find((column) => column?.field === 'frames');
  const framesAreSpare = withField('frames').length > 1 || withField('faults').length === 0;
  if (free >= 0 && besideFree !== undefined && framesAreSpare && withField('occupied').every(({ isWeak }) => isWeak)) {
    Object.assign(besideFree, { field: 'occupied', isWeak: false });
  }
  const [ratio] = withField('occupied');
  if (free < 0 && ratio !== undefined && withField('frames').length === 0) ratio.field = 'frames';
  dropWeakRivals(columns);

  const candidates = (field: MemStatField): number[] => {
    const wanted = withField(field).length > 0 ? field : null;
    return columns.flatMap((column, index) => (column.field === wanted ? [index] : []));
  };
  for (const [id, size] of candidates('jobId').flatMap((first) =>
    candidates('size').map((second) => [first, second] as const),
  )) {
    const matches = rows.filter((cells) => sizeOfJob.get(cells[id]!.number) === cells[size]!.number);
    if (2 * matches.length > rows.length) [columns[id]!.field, columns[size]!.field] = ['jobId', 'size'];
  }
  nameByElimination(columns, missingFrom(columns));
}

interface PlacedFact extends Fact<MemStatField> {
  line: number;
}

/** A row is one job. Labelled values run on until the next job's id, or until a label comes again. */
function groupByJob(lines: Line[]): PlacedFact[][] {
  const firstOf = (wanted: MemStatField): number =>
    lines.findIndex(({ facts }) => facts.some(({ field }) => field === wanted));
  const idLeads = firstOf('jobId') <= firstOf('size') || firstOf('size') < 0;
  const groups: PlacedFact[][] = [];
  let open: PlacedFact[] | null = null;

  for (const { number, isRow, facts } of lines) {
    const placed = facts.filter(({ field }) => isGraded(field)).map((fact) => ({ ...fact, line: number }));
    if (isRow) {
      groups.push(placed);
      open = null;
      continue;
    }
    for (const fact of placed) {
      const earlier: PlacedFact | undefined = open?.find(({ field }) => field === fact.field);
      const isNextJob =
        fact.field === 'jobId' &&
        (earlier?.value.number !== fact.value.number || (!fact.isWeak && open!.length > MIN_STATISTICS));
      const isNextFlag = fact.field === 'outcome' && !fact.isWeak && earlier?.isWeak === false;
      const leadsWithFlag = open?.length === 1 && open[0]!.field === 'outcome';
      const startsBlock = idLeads ? (isNextJob && !leadsWithFlag) || isNextFlag : earlier !== undefined;
      if (open === null || startsBlock) groups.push((open = []));
      if (open.length < 4 * JOB_FIELDS.length) open.push(fact);
    }
  }
  return groups;
}

function toBlock(name: string, facts: PlacedFact[]): Block | null {
  const values: Partial<Record<JobStatistic | 'jobId', number>> = {};
  const used: PlacedFact[] = [];
  // What is labelled outright comes before what running text suggests.
  for (const fact of facts.toSorted((a, b) => Number(a.isWeak) - Number(b.isWeak))) {
    const pair = fact.field === 'cleanAndDirty' ? fractionOf(fact.value.text) : null;
    const field = JOB_FIELDS.includes(fact.field as MemStatField) ? (fact.field as JobStatistic) : null;
    if (pair !== null) [values.clean, values.dirty] = pair;
    else if (field !== null && values[field] === undefined && isNumeric(fact.value)) values[field] = fact.value.number;
    else continue;
    used.push(fact);
  }
  const { jobId } = values;
  if (jobId === undefined || used.length <= MIN_STATISTICS) return null;

  const flag = facts.find((fact) => outcomeOfFact(fact) !== undefined);
  const isNormal = flag === undefined ? undefined : outcomeOfFact(flag);
  if (isNormal === null)
    throw InputError.of(
      name,
      `${quote(flag!.label)} does not say whether 1 is a normal end. In a rubric's "layout", "outcome" says that it is.`,
      flag!.line,
    );
  const lineNumbers = used.map((fact) => fact.line);
  return { job: { ...values, jobId, isNormal, line: Math.min(...lineNumbers) }, lastLine: Math.max(...lineNumbers) };
}
