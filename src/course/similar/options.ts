// The numbers that tune the search for similar programs.

export const SIMILARITY_OPTIONS = {
  /** A fingerprint is the hash of this many tokens in a row, about one statement. It is Dolos's default. */
  kgramLength: 23,
  /** Of every so many overlapping k-grams, one is kept. It is Dolos's default. */
  kgramsInWindow: 17,
  /** Independent solutions score up to about 0.2. A copy of half a program scores about 0.5. */
  minSimilarity: 0.35,
  /** About 15 lines. Programs with less code of their own, such as a starter with a few edits, match by chance. */
  minFingerprints: 30,
  /** Each student's closest pairs are kept, so that a class of near copies does not give half a million. */
  maxPairsPerStudent: 10,
  /** A shorter match, of a line or two, is common to any two programs and is not shown. */
  minFingerprintsInPassage: 4,
  /** Two matches that are at most this many lines apart, in both programs, are shown as one passage. */
  maxGapInPassage: 6,
  /** Many times a long solution. It bounds the time that one student's files can take. */
  maxProgramBytes: 2 ** 20,
  /** With more of its text inside syntax errors than this, a file is not in the language that its name says. */
  maxShareInErrors: 0.5,
} as const;
