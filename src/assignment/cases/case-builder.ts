// Makes the jobs of a drafted case, in sizes that suit the settings. A seed picks their sizes and page numbers, and
// never changes what happens to them.

import { Draws } from '../../bundle/generator/draws.js';
import { allotmentOf } from '../../machine/allotment.js';
import type { Settings } from '../../machine/settings.js';
import { type DraftJob, wordsOf } from './draft.js';
import type { Variant } from './variant.js';

/** Page numbers stay below this where they can, so a program that misreads two digits loses only the cases about that. */
const ONE_DIGIT_PAGES = 10;
/** A size must fit the 32-bit integer that a student's C or Java program reads it into. */
const MAX_JOB_BYTES = 2 ** 31 - 1;

export class CaseBuilder extends Draws {
  /** @param fairPrograms The correct programs that every case must pass. */
  constructor(
    readonly seed: string,
    readonly settings: Settings,
    readonly fairPrograms: Variant[],
  ) {
    super(Buffer.from(seed));
  }

  /** The pages of the largest job that the machine accepts. */
  get maxPages(): number {
    const { frames, pageSize, pageTableEntries } = this.settings;
    return Math.min(this.pagesAllotted(frames), pageTableEntries, Math.floor(MAX_JOB_BYTES / pageSize));
  }

  get maxAllotment(): number {
    return this.allotmentOf(this.maxPages);
  }

  allotmentOf(pages: number): number {
    return allotmentOf(pages, this.settings);
  }

  /** The most pages that a job can have and be allotted no more than this many frames. It may be Infinity. */
  pagesAllotted(frames: number): number {
    const { framesPerJob, allocationDivisor } = this.settings;
    if (framesPerJob === null) return frames * allocationDivisor;
    return frames < framesPerJob ? frames : Infinity;
  }

  /** The pages of a job that is allotted this many frames, or as near to that as the settings allow. */
  pagesFor(frames: number): number {
    const pages = this.pagesAllotted(frames);
    return Math.min(pages === Infinity ? 4 * frames : pages, this.maxPages);
  }

  /** The pages of a job with at least this many frames, and this many more pages than frames, as far as settings allow. */
  pagesBeyondFrames(frames: number, beyond: number): number {
    let pages = this.pagesFor(frames);
    while (pages < this.maxPages && pages - this.allotmentOf(pages) < beyond) pages++;
    return pages;
  }

  /** Whether every fair loader would hold jobs of these sizes in memory together. */
  holdsTogether(pages: number[]): boolean {
    const { frames, maxJobs } = this.settings;
    const allotments = pages.map((count) => this.allotmentOf(count));
    const leftForLast = allotments.slice(0, -1).reduce((left, allotment) => left - allotment, frames);
    const needed = Math.max(allotments.at(-1)!, ...this.fairPrograms.map(({ usedUpBelow }) => usedUpBelow));
    return pages.length <= maxJobs && leftForLast >= needed;
  }

  /** The pages of a small job, of which this many should be in memory together. Two is the least that a case needs. */
  smallPages(jobs: number): number {
    const fits = (pages: number): boolean => this.holdsTogether(Array<number>(jobs).fill(pages));
    return [4, 3].find(fits) ?? 2;
  }

  /** A size that fills under half of its last page, so that the used part and the unused part differ. */
  sizeOf(pages: number): number {
    const { pageSize } = this.settings;
    const most = Math.max(1, Math.ceil(pageSize / 2) - 2);
    return (pages - 1) * pageSize + this.between(Math.ceil(most / 12), most);
  }

  /**
   * A job of this many pages, or of `maxPages` if that is fewer.
   * @param script References such as `w3`, `pa` or `ra*20`, where `*` repeats one. Letters become pages that the seed
   *   picks. They keep their order, so that a tie between pages goes the same way under every seed.
   */
  job(wantedPages: number, script: string): DraftJob {
    const pages = Math.min(wantedPages, this.maxPages);
    const letters = [...new Set(script.match(/(?<=\b[prw])[a-z]/g))].sort();
    // A job's last page is left to the cases about its end.
    const choice = this.shuffled(Math.max(letters.length, Math.min(pages - 1, ONE_DIGIT_PAGES)));
    const chosen = choice.slice(0, letters.length).sort((a, b) => a - b);
    const pageOf = (letter: string): string => String(chosen[letters.indexOf(letter)]! % pages);
    return { sizeBytes: this.sizeOf(pages), words: wordsOf(script.replace(/(?<=\b[prw])[a-z]/g, pageOf)) };
  }

  jobs(count: number, pages: number, script: string): DraftJob[] {
    return Array.from({ length: count }, () => this.job(pages, script));
  }

  /** Its first and last references come twice, so a program that skips one loses only the cases about that. */
  paddedJob(pages: number, script: string): DraftJob {
    return this.job(pages, script.trim().replace(/^\S+|\S+$/g, '$& $&'));
  }
}

/** A script over the first few pages that looks random, and is the same for every seed. */
export function scrambled(name: string, pages: number, length: number): string {
  const draws = new Draws(Buffer.from(name));
  const pageOf = (index: number): string => (pages <= ONE_DIGIT_PAGES ? 'abcdefghij'[index]! : String(index));
  return Array.from({ length }, () => 'pppprww'[draws.below(7)]! + pageOf(draws.below(pages))).join(' ');
}

/** A script with one reference to each of these pages in turn. */
export const touching = (code: string, from: number, count: number): string =>
  Array.from({ length: count }, (_, index) => `${code}${from + index}`).join(' ');
