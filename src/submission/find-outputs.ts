// Picks mem_stat and the trace from among a student's files, says how, and never takes work that it cannot find for a zero.

import { asBuffer, type BundleFile, baseName, isFolderName } from '../input/bundle-file.js';
import { toUtf8 } from '../input/decode.js';
import { type Limits, pastLimit } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { formatProblem, InputError, quote } from '../input/problems.js';
import type { OpenedFiles } from './open-files.js';
import {
  USUAL_NAMES,
  isOutputName,
  isSourceName,
  isTextName,
  OUTPUT_KEYS,
  type OutputKey,
  outputKeyOf,
  stemOf,
} from './output-names.js';
import type { StudentFiles } from './read-submission.js';

export interface FoundOutputs {
  files: StudentFiles;
  /** What was chosen, passed over or missing. */
  notes: string[];
  /** Where the choice was a guess. */
  review: Problem[];
}

const SAMPLE_FOLDER =
  /(^|\/)(samples?|examples?|expected|provided|given|reference)([ _-]?(out(puts?)?|files?|runs?|results?|data|\d+))?(\.zip)?\//i;
const SAMPLE_FILE = /(^|[^a-z])(sample|example|expected)/i;
const OLD_COPY = /(^|[^a-z])(old|backups?|bak|previous|prev)([^a-z]|$)|~$/i;
/** As in `trace (1)`, `trace-2` or `trace_final`, any of which may be the later one. */
const VERSION = /([ _.-]*(\(\d{1,3}\)|v?\d+(?!\d)|copy|final|new|fixed|latest|updated|corrected|revised))+$/i;
/** As in `tracer.log` or `tracey_notes`, with no trace or mem_stat besides. */
const PART_OF_A_WORD = /^(?!.*(trace(s|file|out|output|log)?([^a-z]|$)|stat))/i;
/** A message names at most this many files. */
const MAX_NAMED = 3;
/** A file looks like output if this much of its start has a few lines with several numbers. */
const BYTES_SAMPLED = 8192;
const MIN_ROWS = 3;

/** The first of these that tells two files apart decides. The lower rank wins. */
const PREFERENCES: { reason: string; rank: (file: BundleFile, key: OutputKey) => number }[] = [
  { reason: 'it is not empty', rank: ({ bytes }) => Number(bytes.length === 0) },
  { reason: 'it is not marked as old', rank: ({ name }) => Number(OLD_COPY.test(name)) },
  { reason: 'it has the usual name', rank: ({ name }, key) => Number(!hasUsualName(name, key)) },
  { reason: 'its name has the whole word', rank: ({ name }) => Number(PART_OF_A_WORD.test(baseName(name))) },
  { reason: 'it is nearer the top folder', rank: ({ name }) => name.split('/').length },
];

/** Throws an InputError with the cause if the work cannot be found or opened. */
export function findOutputs({ files, unopened }: OpenedFiles, limits: Limits): FoundOutputs {
  const found: FoundOutputs = { files: {}, notes: [], review: [] };
  const named = files.filter(
    ({ name }) => outputKeyOf(name) !== null && !isSourceName(name) && !baseName(name).startsWith('.'),
  );
  const own = named.filter(({ name }) => !isSample(name));
  const failures: Problem[] = [];

  for (const key of OUTPUT_KEYS) {
    const candidates = (own.length > 0 ? own : named).filter(({ name }) => outputKeyOf(name) === key);
    const causes = candidates.map((file) => whyUnreadable(file, limits));
    const readable = candidates.filter((_, index) => causes[index]!.length === 0);
    if (readable.length === 0) {
      failures.push(...causes.slice(0, MAX_NAMED).flat());
      continue;
    }
    const chosen = choose(readable, key, found);
    found.files[key] = chosen.bytes;
    if (own.length === 0)
      found.review.push(problem(chosen.name, "This looks like a sample, and not the student's own."));
    const unread = candidates.find(
      ({ name }, index) => causes[index]!.length > 0 && hasUsualName(name.replace(/\.\w+$/, ''), key),
    );
    if (unread !== undefined && !hasUsualName(chosen.name, key))
      found.review.push(problem(chosen.name, `This was graded, since ${quote(unread.name)} could not be read.`));
  }

  const missing = OUTPUT_KEYS.filter((key) => found.files[key] === undefined);
  if (missing.length > 0 && failures.length + unopened.length > 0) throw new InputError([...failures, ...unopened]);
  // A lone file with no rows, beside source code, is a part of the program, such as the header that it prints.
  const isOnlySource =
    missing.length > 0 && files.some(({ name }) => isSourceName(name)) && !Object.values(found.files).some(hasRows);
  if (missing.length === OUTPUT_KEYS.length || isOnlySource) throw InputError.of(null, whyNothing(files));
  for (const key of missing) {
    found.notes.push(`${USUAL_NAMES[key]} is missing.`);
    const other = files.find((file) => mayBeOutput(file) || hasBothNames(file));
    if (other !== undefined)
      found.review.push(problem(other.name, `This may hold the missing ${USUAL_NAMES[key]}. If so, rename it.`));
  }
  found.notes.push(...unopened.slice(0, MAX_NAMED).map((cause) => `Not opened: ${formatProblem(cause)}`));
  return found;
}

const problem = (file: string, detail: string): Problem => ({ file, line: null, detail });

const isSample = (name: string): boolean => SAMPLE_FOLDER.test(name) || SAMPLE_FILE.test(baseName(name));

function hasUsualName(name: string, key: OutputKey): boolean {
  const plain = (text: string): string => text.toLowerCase().replace(/[ _.-]|file$/g, '');
  return plain(stemOf(name).slice(-60).replace(VERSION, '')) === plain(USUAL_NAMES[key]);
}

function whyUnreadable(file: BundleFile, limits: Limits): Problem[] {
  if (file.bytes.length > limits.studentFileBytes) return pastLimit('studentFileBytes', limits, file.name).problems;
  try {
    toUtf8(file);
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  return isOutputName(file.name)
    ? []
    : [problem(file.name, 'This is not named as plain text. Save it as a .txt file.')];
}

/** Identical copies are one file. Between others a preference decides, or else the choice needs review. */
function choose(candidates: BundleFile[], key: OutputKey, { notes, review }: FoundOutputs): BundleFile {
  const ranked = candidates.map((file) => ({ file, ranks: PREFERENCES.map(({ rank }) => rank(file, key)) }));
  type Ranked = (typeof ranked)[number];
  const deciding = (a: Ranked, b: Ranked): number => a.ranks.findIndex((rank, index) => rank !== b.ranks[index]);
  const [best, ...others] = ranked.sort((a, b) => {
    const index = deciding(a, b);
    return index < 0 ? a.file.name.length - b.file.name.length : a.ranks[index]! - b.ranks[index]!;
  }) as [Ranked, ...Ranked[]];

  const rivals = others.filter(({ file }) => !asBuffer(file.bytes).equals(best.file.bytes));
  for (const rival of rivals.slice(0, MAX_NAMED)) {
    const [chosen, other] = [quote(best.file.name), quote(rival.file.name)];
    const reason = PREFERENCES[deciding(best, rival)]?.reason;
    if (reason !== undefined) notes.push(`${chosen} was graded and not ${other}, since ${reason}.`);
    else
      review.push(
        problem(
          USUAL_NAMES[key],
          `Both ${chosen} and ${other} could be this file, and the first was graded. Remove one.`,
        ),
      );
  }
  return best.file;
}

/** Text under another name with rows of numbers, which is not the input. */
function mayBeOutput({ name, bytes }: BundleFile): boolean {
  if (
    !isTextName(name) ||
    outputKeyOf(name) !== null ||
    isSample(name) ||
    /^(arrivals|jb\d+|makefile)/i.test(baseName(name))
  )
    return false;
  return hasRows(bytes);
}

function hasRows(bytes: Uint8Array): boolean {
  const lines = asBuffer(bytes)
    .toString('latin1', 0, BYTES_SAMPLED)
    .replaceAll('\0', '')
    .split(/[\r\n]+/);
  return lines.filter((line) => (line.match(/\d+/g)?.length ?? 0) >= 2).length >= MIN_ROWS;
}

const hasBothNames = ({ name }: BundleFile): boolean =>
  isOutputName(name) && outputKeyOf(name) === 'memStat' && /(^|[^a-z])trace([^a-z]|$)/i.test(baseName(name));

function whyNothing(entries: readonly BundleFile[]): string {
  const names = entries.map(({ name }) => name).filter((name) => !isFolderName(name));
  if (names.length === 0) return 'No files were handed in.';
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  const kind = names.some(isSourceName) ? 'Source code was handed in where its output was due: there is' : 'There is';
  return `${kind} no mem_stat or trace among ${names.slice(0, MAX_NAMED).map(quote).join(', ')}${more}.`;
}
