// Compares all the programs of a class. The command and the service each say where the work runs and what is kept.

import { digestInOrder } from '../../input/digest.js';
import { groupedBy } from '../../input/grouped-by.js';
import { mapInSlots } from '../map-in-slots.js';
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

/** `name` is what staff see. */
type Named<One> = One & { name: string };

/**
 * Only new or changed programs are parsed. It never rejects, since grades must not wait on it: whatever could not be
 * compared is named in `skipped`.
 */
export async function compareClass<One extends Program>(
  given: readonly One[],
  comparer: Comparer<One>,
): Promise<ClassComparison<One>> {
  const students = given.filter(({ isSolution }) => !isSolution);
  const programs = withNames([...students, ...given.filter(({ isSolution }) => isSolution)]);
  if (students.length === 0 || programs.length < 2) return { pairs: [], skipped: [] };

  const fingerprints = await mapInSlots(programs, comparer.slots, (program) =>
    comparer.keep(program.digest, () => comparer.fingerprint(program)).catch(notCompared),
  );
  const hashes = fingerprints.map((one) => one.hashes);
  const inputs = programs.map(({ digest }, index) => [digest, hashes[index]!.length]);
  const key = digestInOrder([], [comparer.starterDigest, students.length, inputs]);
  const hasCodeToCompare = hashes.filter(({ length }) => length > 0).length > 1;
  const skipped: ClassComparison<One>['skipped'] = programs.flatMap(({ name }, index) =>
    fingerprints[index]!.skipped.map((problem) => ({ student: name, ...problem })),
  );
  try {
    const found = hasCodeToCompare ? await comparer.keep(key, () => comparer.findPairs(hashes, students.length)) : [];
    const pairs = found.map(({ programs: [first, second], similarity }) => ({
      programs: [programs[first]!, programs[second]!] as [Named<One>, Named<One>],
      similarity,
    }));
    return { pairs, skipped };
  } catch (error) {
    const detail = `No programs were compared. ${(error as Error).message}`;
    return { pairs: [], skipped: [{ student: null, file: null, line: null, detail }, ...skipped] };
  }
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

/** Namesakes get their ids, and a solution that has a student's name is marked. */
function withNames<One extends Program>(programs: readonly One[]): Named<One>[] {
  const students = groupedBy(
    programs.filter(({ isSolution }) => !isSolution),
    ({ student }) => student,
  );
  return programs.map((program) => {
    const namesakes = students.get(program.student)?.length ?? 0;
    if (program.isSolution) return { ...program, name: program.student + (namesakes > 0 ? ' (earlier)' : '') };
    return { ...program, name: namesakes > 1 ? labelOf(program) : program.student };
  });
}
