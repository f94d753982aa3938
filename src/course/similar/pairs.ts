// Finds the pairs of programs that share many fingerprints. Dolos's own index keeps every occurrence of every
// fingerprint and aligns every pair, which is far too slow for a large class, so this only counts.

import { SIMILARITY_OPTIONS } from './options.js';

export interface IndexPair {
  /** Positions in the list of programs. The first is the lower, and is always a student's. */
  programs: [number, number];
  /** The share of the two programs' fingerprints that both have, from 0 to 1. */
  similarity: number;
}

/**
 * The most similar pairs first.
 * @param programs Each program's hashes. The students' come first, and the rest are compared only with those.
 * @param ignored Hashes that do not count, such as the starter code's.
 */
export function similarPairs(programs: readonly number[][], students: number, ignored: readonly number[]): IndexPair[] {
  const { minFingerprints, minSimilarity, maxPairsPerStudent } = SIMILARITY_OPTIONS;
  const isIgnored = new Set(ignored);
  const ownHashes = programs
    .map((hashes) => hashes.filter((hash) => !isIgnored.has(hash)))
    .map((hashes) => (hashes.length < minFingerprints ? [] : hashes));
  const programsWith = new Map<number, number[]>();
  for (const [program, hashes] of ownHashes.entries())
    for (const hash of hashes) {
      const found = programsWith.get(hash);
      if (found === undefined) programsWith.set(hash, [program]);
      else found.push(program);
    }

  const pairs = new Map<string, IndexPair>();
  for (const [student, hashes] of ownHashes.slice(0, students).entries()) {
    const shared = new Int32Array(programs.length);
    for (const hash of hashes) for (const other of programsWith.get(hash)!) shared[other]!++;
    const closest = Array.from(shared, (count, other) => ({
      other,
      similarity: (2 * count) / (hashes.length + ownHashes[other]!.length),
    }))
      .filter(({ other, similarity }) => other !== student && similarity >= minSimilarity)
      // Among equals an earlier solution comes first, since it is the likeliest source of them all.
      .sort((a, b) => b.similarity - a.similarity || b.other - a.other)
      .slice(0, maxPairsPerStudent);
    for (const { other, similarity } of closest) {
      const both: [number, number] = student < other ? [student, other] : [other, student];
      pairs.set(both.join(), { programs: both, similarity: Math.round(100 * similarity) / 100 });
    }
  }
  return [...pairs.values()].sort(
    (a, b) => b.similarity - a.similarity || a.programs[0] - b.programs[0] || a.programs[1] - b.programs[1],
  );
}
