// Carries an instructor's edits of the project text over to a fresh one.

import { diff3Merge } from 'node-diff3';

/** A clash of more words than this is a rewrite, which merging word by word would only garble. */
const MAX_WORDS_MERGED = 1000;

export interface MergedText {
  text: string;
  /** False if the instructor and the fresh text changed the same words. The instructor's then stand. */
  isComplete: boolean;
}

/** @param base The text that the instructor started from. */
export function mergeText(edited: string, base: string, fresh: string): MergedText {
  const linesOf = (text: string): string[] => text.split(/(?<=\n)/);
  const wordsOf = (lines: string[]): string[] => lines.join('').split(/(?<=\s)/);
  let isComplete = true;
  const parts = diff3Merge(linesOf(edited), linesOf(base), linesOf(fresh)).flatMap(({ ok, conflict }) => {
    if (conflict === undefined) return ok!;
    // A paragraph is one line, so an edit often shares its line with a number that changed.
    const [own, old, changed] = [conflict.a, conflict.o, conflict.b].map(wordsOf);
    const regions = old!.length > MAX_WORDS_MERGED ? null : diff3Merge(own!, old!, changed!);
    if (regions?.every((region) => region.conflict === undefined) === true)
      return regions.flatMap((region) => region.ok!);
    isComplete = false;
    return conflict.a;
  });
  return { text: parts.join(''), isComplete };
}
