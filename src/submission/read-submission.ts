// A student's two files to what they say, how they were read, and what is in doubt.

import { toText } from '../input/decode.js';
import { InputError, ProblemList } from '../input/problems.js';
import type { Settings } from '../machine/settings.js';
import { doubtAt, type FileReading } from './file-reading.js';
import type { Facts } from './job-facts.js';
import { knownMemStat, knownTrace } from './known/known-formats.js';
import type { GivenLayout, Layout } from './layout-schema.js';
import { readMemStats } from './mem-stat/read-mem-stat.js';
import { byJob, type Doubt, type Submission, shareOf } from './records.js';
import { GivenForms } from './text/given-forms.js';
import { Scanner } from './text/scanner.js';
import type { Sheet } from './text/sheet.js';
import { MEM_STAT, TRACE, type Vocabulary } from './text/vocabulary.js';
import { readTraces } from './trace/read-trace.js';

/** A missing file is read as an empty one. */
export interface StudentFiles {
  memStat?: Uint8Array;
  trace?: Uint8Array;
}

export interface ReadSubmission extends Submission {
  layout: Layout;
  doubts: Doubt[];
}

/** One run of a program: what it wrote, and the facts of its input. */
export interface Output {
  texts: Record<keyof StudentFiles, string>;
  facts: Facts;
}

/** Throws an InputError if a file is not text. */
export function textsOf({ memStat = new Uint8Array(), trace = new Uint8Array() }: StudentFiles): Output['texts'] {
  const problems = new ProblemList();
  const decode = (name: string, bytes: Uint8Array): string => problems.attempt(() => toText({ name, bytes })) ?? '';
  const texts = { memStat: decode('mem_stat', memStat), trace: decode('trace', trace) };
  if (!problems.isEmpty) throw new InputError(problems.toArray());
  return texts;
}

/** Reads the outputs of one program together, so that its layout is learned once. Throws an InputError past a limit. */
export function readSubmissions(outputs: Output[], settings: Settings, given: GivenLayout): ReadSubmission[] {
  const facts = outputs.map((output) => output.facts);
  const jobs = facts.reduce((total, { size }) => total + size, 0);
  const traces = readFiles({
    name: 'trace',
    texts: outputs.map(({ texts }) => texts.trace),
    jobs,
    vocabulary: TRACE,
    given: [given.trace ?? []].flat(),
    readJson: knownTrace,
    readSheets: (scanner, sheets) => readTraces(scanner, sheets, facts, settings.frames),
  });
  const memStats = readFiles({
    name: 'mem_stat',
    texts: outputs.map(({ texts }) => texts.memStat),
    jobs,
    vocabulary: MEM_STAT,
    given: [given.memStat ?? [], given.utilization ?? []].flat(),
    readJson: (text) => knownMemStat(text, settings),
    readSheets: (scanner, sheets) =>
      readMemStats(
        scanner,
        sheets,
        facts,
        traces.map(({ records }) => records),
        settings,
      ),
  });

  return memStats.map(({ records, layout, doubts }, index) => {
    const trace = traces[index]!;
    const submission = { ...records, trace: trace.records };
    const ofTrace = trace.doubts.filter(
      ({ linesLeftOut }) => linesLeftOut === undefined || mayBeRows(linesLeftOut, submission),
    );
    return {
      ...submission,
      layout: { memStat: layout, trace: trace.layout },
      doubts: [...doubts, ...ofTrace, ...doubtsAboutPages(submission, facts[index]!)],
    };
  });
}

interface FileKind<Records> {
  name: string;
  texts: string[];
  vocabulary: Vocabulary;
  given: string[];
  jobs: number;
  readJson(text: string): FileReading<Records> | undefined;
  readSheets(scanner: Scanner, sheets: Sheet[]): FileReading<Records>[];
}

/** A job has seven statistics, and several rows. */
const POOR_FIT_PER_JOB = 3;
const FAR_BETTER = 2.5;
const fitOf = (readings: FileReading<unknown>[]): number => readings.reduce((total, { fit }) => total + fit, 0);

/** A layout that is given for a whole class applies only to the files that it fits. */
function readFiles<Records>(kind: FileKind<Records>): FileReading<Records>[] {
  const asJson = kind.texts.map((text) => kind.readJson(text));
  const readAs = (forms: GivenForms | null, readsHeaders = true): FileReading<Records>[] => {
    const scanner = new Scanner(kind.vocabulary, forms, readsHeaders);
    const sheets = kind.texts.map((text, index) => scanner.scan(kind.name, asJson[index] === undefined ? text : ''));
    return kind.readSheets(scanner, sheets).map((reading, index) => asJson[index] ?? reading);
  };
  let found = readAs(null);
  // Headings under which next to nothing fits were matched to the wrong columns.
  const byValues =
    fitOf(found) < POOR_FIT_PER_JOB * kind.jobs && kind.texts.some((text) => text !== '') ? readAs(null, false) : found;
  if (fitOf(byValues) > FAR_BETTER * fitOf(found)) found = byValues;
  if (kind.given.length === 0) return found;
  const told = readAs(new GivenForms(kind.given));
  const isInDoubt = found.some(({ doubts }) => doubts.length > 0);
  return fitOf(told) >= (isInDoubt ? 0.75 : 1) * fitOf(found) && fitOf(told) > 0 ? told : found;
}

/** Lines that were left out of a trace matter if it has fewer rows than mem_stat has faults, and they could be why. */
function mayBeRows(linesLeftOut: number, { jobs, trace }: Submission): boolean {
  if (trace.length === 0 || jobs.length === 0) return true;
  const rows = byJob(trace);
  const shortfalls = jobs
    .map(({ jobId, faults = 0, isNormal }) => faults - Number(isNormal === false) - (rows.get(jobId)?.length ?? 0))
    .filter((count) => count > 0);
  const missing = shortfalls.reduce((total, count) => total + count, 0);
  // A kind of line that is not read takes rows from several jobs.
  return linesLeftOut === missing || (shortfalls.length > Math.min(1, jobs.length - 1) && 4 * linesLeftOut > missing);
}

/** Hardly any mistake makes a program load pages that its job never names, so they are likely to be misread. */
function doubtsAboutPages({ jobs, trace }: Submission, facts: Facts): Doubt[] {
  const isOfThisInput = shareOf(jobs, ({ jobId, size }) => size === facts.get(jobId)?.size) > 0.5;
  const ofNoJob = trace.filter(({ jobId }) => !facts.has(jobId));
  const strays =
    ofNoJob.length > 1
      ? ofNoJob
      : trace.filter(({ jobId, page }) => page !== undefined && facts.get(jobId)?.pagesUsed.has(page) !== true);
  const detail = `${strays.length} of the ${trace.length} rows were read as loading a page that the input does not have.`;
  return isOfThisInput && (strays === ofNoJob || 2 * strays.length > trace.length)
    ? [doubtAt('trace', strays[0]!.line, detail)]
    : [];
}
