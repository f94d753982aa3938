// A student's two files to their records. A file in a known format is parsed strictly, and any other by inference.

import { toText } from '../input/decode.js';
import { InputError, ProblemList } from '../input/problems.js';
import type { Settings } from '../machine/settings.js';
import type { Facts } from './job-facts.js';
import { knownMemStat, knownTrace } from './known/known-formats.js';
import { NEAR_STANDARD, type NearStandard } from './known/near-standard.js';
import type { GivenLayout, Layout } from './layout-schema.js';
import { parseMemStats } from './mem-stat/parse-mem-stat.js';
import type { ParsedFile } from './parsed-file.js';
import type { Submission } from './records.js';
import { GivenLines } from './text/given-layout.js';
import type { ScannedFile } from './text/scanned-file.js';
import { Scanner, type ScannerOptions } from './text/scanner.js';
import { MEM_STAT, TRACE, type Vocabulary } from './text/vocabulary.js';
import { parseTraces } from './trace/parse-trace.js';

/** A missing file is taken for an empty one. */
export interface StudentFiles {
  memStat?: Uint8Array;
  trace?: Uint8Array;
}

export interface ParsedSubmission extends Submission {
  layout: Layout;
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

/** Parses the outputs of one program together, so that its layout is learned once. Throws an InputError past a limit. */
export function parseSubmissions(outputs: Output[], settings: Settings, given: GivenLayout): ParsedSubmission[] {
  const facts = outputs.map((output) => output.facts);
  const jobs = facts.reduce((total, { size }) => total + size, 0);
  const traces = parseFiles({
    name: 'trace',
    texts: outputs.map(({ texts }) => texts.trace),
    jobs,
    vocabulary: TRACE,
    given: [given.trace ?? []].flat(),
    nearStandard: NEAR_STANDARD.trace,
    parseKnown: knownTrace,
    infer: (scanner, files) => parseTraces(scanner, files, facts, settings),
  });
  const rows = traces.map(({ records }) => records);
  const memStats = parseFiles({
    name: 'mem_stat',
    texts: outputs.map(({ texts }) => texts.memStat),
    jobs,
    vocabulary: MEM_STAT,
    given: [given.memStat ?? [], given.utilization ?? []].flat(),
    nearStandard: NEAR_STANDARD.memStat,
    parseKnown: (text) => knownMemStat(text, settings),
    infer: (scanner, files) => parseMemStats(scanner, files, facts, rows, settings),
  });

  return memStats.map((memStat, index) => {
    const trace = traces[index]!;
    return {
      ...memStat.records,
      trace: trace.records,
      leftovers: { memStat: memStat.leftovers, trace: trace.leftovers },
      layout: { memStat: memStat.layout, trace: trace.layout },
    };
  });
}

/** All of a program's files of one kind, and how to parse that kind. */
interface Files<Records> {
  name: string;
  texts: string[];
  /** In all of the inputs together. */
  jobs: number;
  vocabulary: Vocabulary;
  given: string[];
  nearStandard: NearStandard;
  parseKnown(text: string): ParsedFile<Records> | undefined;
  infer(scanner: Scanner, files: ScannedFile[]): ParsedFile<Records>[];
}

/** A job has seven statistics, and several rows. With fewer values that fit, the header was probably misread. */
const POOR_FIT_PER_JOB = 3;
/** A header is the student's own word, so it is set aside only if the values fit this many times better without it. */
const GAIN_TO_IGNORE_HEADER = 2.5;
/** So is the standard format's first line. Two swapped fields must stay wrong, and fit 7/5 better the other way. */
const GAIN_TO_IGNORE_FIRST_LINE = 1.5;

/** Tries each way that may apply to the files, and keeps the one whose values best fit the input. */
function parseFiles<Records>(files: Files<Records>): ParsedFile<Records>[] {
  const known = files.texts.map((text) => files.parseKnown(text));
  const texts = files.texts.map((text, index) => (known[index] === undefined ? text : ''));
  const inferWith = (options: ScannerOptions): ParsedFile<Records>[] => {
    const scanner = new Scanner(files.vocabulary, options);
    return files.infer(
      scanner,
      texts.map((text) => scanner.scan(files.name, text)),
    );
  };
  const fitOf = (parsed: ParsedFile<Records>[]): number => parsed.reduce((total, { fit }) => total + fit, 0);

  let best = inferWith({});
  const consider = (options: ScannerOptions, weight: number): void => {
    const parsed = inferWith(options);
    if (fitOf(parsed) > 0 && weight * fitOf(parsed) >= fitOf(best)) best = parsed;
  };
  if (texts.some((text) => text !== '')) {
    const { firstLine, patterns } = files.nearStandard;
    if (fitOf(best) < POOR_FIT_PER_JOB * files.jobs) consider({ ignoresHeaders: true }, 1 / GAIN_TO_IGNORE_HEADER);
    if (texts.some((text) => files.nearStandard.isIn(text))) {
      const weight = texts.some((text) => text.includes(firstLine)) ? GAIN_TO_IGNORE_FIRST_LINE : 1;
      consider({ given: new GivenLines(patterns), skipsComments: true }, weight);
    }
    if (files.given.length > 0) consider({ given: GivenLines.ofLayout(files.given) }, 1);
  }
  return best.map((parsed, index) => known[index] ?? parsed);
}
