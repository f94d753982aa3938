import type { JobWork } from '../model/work.js';

/** With a smaller share of its rows in order, a trace of any other input would do as well. */
const MIN_SHARE_IN_ORDER = 0.5;

/**
 * Whether a trace can be of this job at all. Whatever the policy or the mistake, pages are loaded in the order in
 * which the string names them, so the placed pages are a subsequence of it. Those of another input soon are not.
 */
export function followsString({ job: { references }, facts, trace }: JobWork): boolean {
  const pages = trace.flatMap(({ page }) => page ?? []);
  let position = 0;
  let inOrder = 0;
  for (const page of pages) {
    if ((facts.pagesUsed.get(page) ?? -1) < position) continue;
    while (references.pageAt(position++) !== page);
    inOrder++;
  }
  return inOrder >= MIN_SHARE_IN_ORDER * pages.length;
}
