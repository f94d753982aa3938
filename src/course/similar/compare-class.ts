// Compares all the programs of a class. The command and the service each say where the work runs and what is kept.

import { digestInOrder } from '../../input/digest.js';
import { groupedBy } from '../../input/grouped-by.js';
import { labelOf, type Student } from '../students.js';
import type { Fingerprints } from './fingerprints.js';
import type { IndexPair } from './pairs.js';
import type { SimilarSummary } from './schemas.js';

export interface Program extends Student {
  /** The same for the same files. */
  digest: string;
  /** Whether it is an earlier term's or a public solution, and not a student's. */
  isSolution: boolean;
}

export interface Comparer<One extends Program> {
  /** How many programs may be fingerprinted at once. */
  slots: number;
  /** The same for two assignments with the same starter code. */
  starterDigest: string;
  fingerprint(program: One): Promise<Fingerprints>;
  /** `similarPairs`, with the starter code ignored. */
  findPairs(programs: number[][], students: number): Promise<IndexPair[]>;
  /** The value that was kept under this key, or else `compute`'s. */
  keep<Value>(key: string, compute: () => Promise<Value>): Promise<Value>;
}

export interface ClassComparison<One extends Program> {
  /** The most similar first. The first program of a pair is always a student's. */
  pairs: { programs: [Named<One>, Named<One>]; similarity: number }[];
  skipped: SimilarSummary['similarSkipped'];
}

/** `name` tells it from every other program in the comparison. */
type Named<One> = One & { name: string };

/** Only new or changed programs are parsed. One that cannot be is named, and costs the others nothing. */
export async function compareClass<One extends Program>(
  given: readonly One[],
  comparer: Comparer<One>,
): Promise<ClassComparison<One>> {
  const students = given.filter(({ isSolution }) => !isSolution);
  const programs = withNames([...students, ...given.filter(({ isSolution }) => isSolution)]);
  if (students.length === 0 || programs.length < 2) return { pairs: [], skipped: [] };

  const fingerprints: Fingerprints[] = [];
  // One loop for each slot. They share the iterator, so each takes the next program when it is free.
  const waiting = programs.entries();
  const fingerprintInTurn = async (): Promise<void> => {
    for (const [index, program] of waiting)
      fingerprints[index] = await comparer.keep(program.digest, () => comparer.fingerprint(program)).catch(notCompared);
  };
  await Promise.all(Array.from({ length: comparer.slots }, fingerprintInTurn));

  const hashes = fingerprints.map((one) => one.hashes);
  const inputs = programs.map(({ digest }, index) => [digest, hashes[index]!.length]);
  const key = digestInOrder([], [comparer.starterDigest, students.length, inputs]);
  const hasCodeToCompare = hashes.filter(({ length }) => length > 0).length > 1;
  const pairs = hasCodeToCompare ? await comparer.keep(key, () => comparer.findPairs(hashes, students.length)) : [];
  return {
    pairs: pairs.map(({ programs: [first, second], similarity }) => ({
      programs: [programs[first]!, programs[second]!],
      similarity,
    })),
    skipped: programs.flatMap(({ name }, index) =>
      fingerprints[index]!.skipped.map((problem) => ({ student: name, ...problem })),
    ),
  };
}

export function similarSummary({ pairs, skipped }: ClassComparison<Program>): SimilarSummary {
  return {
    similar: pairs.map(({ programs: [first, second], similarity }) => ({
      students: [first.name, second.name],
      similarity,
      ...(second.isSolution && { against: true as const }),
    })),
    similarSkipped: skipped,
  };
}

function notCompared(error: Error): Fingerprints {
  return { hashes: [], skipped: [{ file: null, line: null, detail: `This work was not compared. ${error.message}` }] };
}

function withNames<One extends Program>(programs: readonly One[]): Named<One>[] {
  const namesakes = groupedBy(programs, ({ student }) => student);
  return programs.map((program) => {
    const { student, isSolution } = program;
    const rivals = namesakes.get(student)!.filter((other) => other !== program && (isSolution || !other.isSolution));
    if (rivals.length === 0) return { ...program, name: student };
    return { ...program, name: isSolution ? `${labelOf(program)} (earlier solution)` : labelOf(program) };
  });
}
