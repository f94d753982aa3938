// The executor's tasks for similar programs. Dolos and the parsers are loaded only by a process that gets one.

import type { Assignment } from '../../assignment/assignment.js';
import { starterFiles } from '../../assignment/kit/starters.js';
import type { Fingerprints } from '../../course/similar/fingerprints.js';
import { type IndexPair, similarPairs } from '../../course/similar/pairs.js';
import type { Passage } from '../../course/similar/schemas.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { digestOfFiles } from '../../input/digest.js';
import type { Limits } from '../../input/limits.js';
import type { Problem } from '../../input/problem-schema.js';
import { listDownload } from '../../platforms/sites/download.js';
import { readSolutions } from '../../platforms/sites/solutions.js';
import { pack } from '../../store/packed-files.js';
import { type PackedSolution, readProgramFiles, type StoredProgram } from '../../store/solutions.js';
import { type OpenedFiles, openFiles } from '../../submission/open-files.js';
import { readStored } from './stored-run.js';

/** A program's files as they were handed in, or where the service keeps them. */
type ProgramFiles = BundleFile[] | (StoredProgram & { databasePath: string });
/** The starter code depends on these. */
type Starter = Pick<Assignment, 'settings'>;

function open(program: ProgramFiles, limits: Limits): Promise<OpenedFiles> {
  return openFiles(
    Array.isArray(program) ? program : readStored(program, (db) => readProgramFiles(db, program)),
    limits,
  );
}

async function hashesOfStarter(starter: Starter): Promise<number[]> {
  const { starterHashes } = await import('../../course/similar/fingerprints.js');
  return starterHashes(starterFiles(starter));
}

async function fingerprintProgram(program: ProgramFiles, limits: Limits): Promise<Fingerprints> {
  const { fingerprintsOf } = await import('../../course/similar/fingerprints.js');
  const { files, unopened } = await open(program, limits);
  const { hashes, skipped } = await fingerprintsOf(files);
  return { hashes, skipped: [...unopened, ...skipped] };
}

async function findSimilarPairs(input: Starter & { programs: number[][]; students: number }): Promise<IndexPair[]> {
  return similarPairs(input.programs, input.students, await hashesOfStarter(input));
}

async function matchPrograms(
  { left, right, ...starter }: Starter & { left: ProgramFiles; right: ProgramFiles },
  limits: Limits,
): Promise<Passage[]> {
  const { matchingPassages } = await import('../../course/similar/passages.js');
  const [first, second] = [await open(left, limits), await open(right, limits)];
  return matchingPassages(first.files, second.files, await hashesOfStarter(starter));
}

async function acceptSolutions(
  upload: BundleFile[],
  limits: Limits,
): Promise<{ solutions: PackedSolution[]; warnings: Problem[] }> {
  const { solutions, skipped } = await readSolutions(await listDownload(upload, limits), limits);
  return {
    solutions: solutions.map(({ name, files }) => ({ name, digest: digestOfFiles(files), files: files.map(pack) })),
    warnings: skipped,
  };
}

export const SIMILAR_TASKS = { fingerprintProgram, findSimilarPairs, matchPrograms, acceptSolutions };
