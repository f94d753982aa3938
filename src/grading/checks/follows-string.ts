import type { JobWork } from '../model/work.js';

/** Below this many rows in order, chance would do as well. */
const MIN_SHARE = 0.5;

/**
 * Whether a trace can be of this job at all. Whatever the policy or the mistake, pages are loaded in the order in
 * which the string names them, so the placed pages are a subsequence of it. Those of another input soon are not.
 */
export function followsString({ job: { references }, facts, trace }: JobWork): boolean {
  const pages = trace.flatMap(({ page }) => page ?? []);
  let [position, inOrder] = [0, 0];
  for (const page of pages) {
    if ((facts.pagesUsed.get(page) ?? -1) < position) continue;
    while (references.pageAt(position++) !== page);
    inOrder++;
  }
  return inOrder >= MIN_SHARE * pages.length;
}
