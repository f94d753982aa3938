// What the usual cases are written with. A seed picks their numbers, and never changes what happens in them.

import { Draws } from '../../bundle/generator/draws.js';
import type { CaseInput } from '../../grading/cases/case-schema.js';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import { NO_ARRIVAL } from '../../machine/workload.js';

export const PAGE = DEFAULT_SETTINGS.pageSize;
/** Pages of one digit, so that a program which misreads longer numbers loses only the cases about that. */
const PLAIN_PAGES = 10;

export interface DraftJob {
  sizeBytes: number;
  references: string[];
}
export type Draft = (DraftJob | typeof NO_ARRIVAL)[];

export interface CaseDesign extends CaseInput {
  draft: (builder: CaseBuilder) => Draft;
}

export class CaseBuilder extends Draws {
  constructor(readonly seed: string) {
    super(Buffer.from(seed));
  }

  /** A size that fills part of its last page, but never half: the used and the unused part then differ. */
  sizeOf(pages: number): number {
    return pages * PAGE - this.between(PAGE / 2 + 2, PAGE - 10);
  }

  /**
   * @param script References such as `w3`, `pa` or `ra*20`. Letters become pages of the seed's choosing, which keep
   *   their order, so that every tie-break decides as it would under any other seed.
   */
  job(pages: number, script: string, sizeBytes = this.sizeOf(pages)): DraftJob {
    const words = script.split(' ').map((word) => word.split('*') as [string, string?]);
    const letters = [...new Set(words.map(([word]) => word.slice(1)).filter((page) => /[a-z]/.test(page)))].sort();
    // A job's last page is left to the cases about its end.
    const choice = this.shuffled(Math.max(letters.length, Math.min(pages - 1, PLAIN_PAGES)));
    const chosen = choice.slice(0, letters.length).sort((a, b) => a - b);
    const references = words.flatMap(([word, times = '1']) =>
      Array<string>(Number(times)).fill(
        word.replace(/(?<=.)[a-z]/, (letter) => String(chosen[letters.indexOf(letter)])),
      ),
    );
    return { sizeBytes, references };
  }

  jobs(count: number, pages: number, script: string): DraftJob[] {
    return Array.from({ length: count }, () => this.job(pages, script));
  }
}

/** A script over the first few letters that looks random, and is the same for every seed. */
export function tangle(name: string, letters: number, length: number): string {
  const draws = new Draws(Buffer.from(name));
  return Array.from({ length }, () => 'pppprww'[draws.below(7)]! + 'abcdefghij'[draws.below(letters)]!).join(' ');
}

/** One reference to each of these pages in turn. */
export const touching = (code: string, from: number, count: number): string =>
  Array.from({ length: count }, (_, index) => `${code}${from + index}`).join(' ');
