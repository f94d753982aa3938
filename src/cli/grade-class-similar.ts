// The search for similar programs in grade-class, and the solutions that --against adds to it.

import { join } from 'node:path';
import type { Assignment } from '../assignment/assignment.js';
import type { StudentRecord, WorkSource } from '../course/record.js';
import { compareClass, type Program, similarSummary } from '../course/similar/compare-class.js';
import type { SimilarSummary } from '../course/similar/schemas.js';
import { digestOfFiles } from '../input/digest.js';
import type { Limits } from '../input/limits.js';
import { listDownloadAt } from '../platforms/sites/download.js';
import { readSolutions, type Solution } from '../platforms/sites/solutions.js';
import { counted } from '../report/wording.js';
import type { KeptComparison } from '../store/class-folder/kept-comparison.js';
import { isOutputName } from '../submission/output-names.js';
import { ProcessPool } from '../worker/executor/process-pool.js';
import { defaultSlots } from '../worker/machine-size.js';
import { warn } from './output.js';

/** Throws an InputError if a path holds no solution. */
export async function solutionsAt(paths: readonly string[], limits: Limits): Promise<Solution[]> {
  const all: Solution[] = [];
  for (const path of paths) {
    const { solutions, skipped } = await readSolutions(await listDownloadAt(path, limits), limits);
    for (const { file, ...problem } of skipped) warn({ ...problem, file: join(path, file ?? '') });
    all.push(...solutions);
  }
  return all;
}

interface ClassPrograms {
  students: readonly StudentRecord[];
  /** The work of each of `students`, in the same order. */
  sources: readonly WorkSource[];
  solutions: readonly Solution[];
}

export async function findSimilar(
  { students, sources, solutions }: ClassPrograms,
  { settings }: Assignment,
  kept: KeptComparison,
  limits: Limits,
): Promise<SimilarSummary> {
  const programs: (Program & Pick<WorkSource, 'read'>)[] = [
    ...students.map(({ student, id, workDigest }, index) => ({
      student,
      id,
      digest: workDigest,
      isSolution: false,
      read: sources[index]!.read,
    })),
    ...solutions.map(({ name, files }) => ({
      student: name,
      id: null,
      digest: digestOfFiles(files),
      isSolution: true,
      read: () => Promise.resolve(files),
    })),
  ];
  const processes = new ProcessPool({ limits });
  const comparison = await compareClass(programs, {
    slots: defaultSlots(),
    starterDigest: digestOfFiles([], [settings]),
    async fingerprint({ read }) {
      // A class that hands in only its outputs then starts no process.
      const files = (await read()).filter(({ name }) => !isOutputName(name));
      return files.length === 0 ? { hashes: [], skipped: [] } : processes.run('fingerprintProgram', files, {});
    },
    findPairs: (hashes, count) =>
      processes.run('findSimilarPairs', { settings, programs: hashes, students: count }, {}),
    keep: (key, compute) => kept.keep(key, compute),
  }).finally(() => processes.close());
  kept.save();
  return similarSummary(comparison);
}

/** What the command prints. It says nothing if there is nothing for staff to look at. */
export function similarLines({ similar, similarSkipped }: SimilarSummary, solutions: readonly Solution[]): string[] {
  const lines = solutions.length === 0 ? [] : [`compared with ${counted(solutions.length, 'earlier solution')}`];
  if (similar.length > 0) lines.push(`found ${counted(similar.length, 'pair')} of similar programs; see the summary`);
  if (similarSkipped.length > 0)
    lines.push(`left all or part of ${counted(similarSkipped.length, 'file')} out of the comparison; see the summary`);
  return lines;
}
