// Proportional allocation: what a job's size entitles it to.

import type { Settings } from './settings.js';

export function pagesOf(sizeBytes: number, settings: Settings): number {
  return Math.ceil(sizeBytes / settings.pageSize);
}

/** The bytes of these pages that the job leaves unused. */
export function fragmentationOf(sizeBytes: number, pages: number, settings: Settings): number {
  return pages * settings.pageSize - sizeBytes;
}

export function allotmentOf(pages: number, settings: Settings): number {
  if (settings.framesPerJob !== null) return Math.min(pages, settings.framesPerJob);
  return Math.ceil(pages / settings.allocationDivisor);
}

/** Whether the job could not run even in an empty memory. */
export function isTooLarge(pages: number, settings: Settings): boolean {
  return pages > settings.pageTableEntries || allotmentOf(pages, settings) > settings.frames;
}
