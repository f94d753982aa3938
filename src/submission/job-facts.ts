// What the input says about a job, which stays true whatever the student's program gets wrong.

import { allotmentOf, fragmentationOf, pagesOf } from '../machine/allotment.js';
import type { ReferenceString } from '../machine/reference-string.js';
import type { Settings } from '../machine/settings.js';
import { jobsOf, type Workload } from '../machine/workload.js';

export interface JobFacts {
  size: number;
  pages: number;
  allotment: number;
  fragmentation: number;
  references: ReferenceString;
  /** The references before its first bad one. */
  executable: number;
  /** Each page that the string names, with the position of its last use. */
  pagesUsed: Map<number, number>;
}

export type Facts = Map<number, JobFacts>;

export function factsOf(workload: Workload, settings: Settings): Facts {
  // Many jobs can share one long string.
  const known = new Map<ReferenceString, { pagesUsed: Map<number, number>; executable: Map<number, number> }>();
  return new Map(
    jobsOf(workload).map(({ jobId, sizeBytes: size, references }) => {
      const pages = pagesOf(size, settings);
      const string = known.get(references) ?? { pagesUsed: pagesIn(references), executable: new Map<number, number>() };
      const executable = string.executable.get(pages) ?? references.executableLength(pages);
      known.set(references, string);
      string.executable.set(pages, executable);
      const [allotment, fragmentation] = [allotmentOf(pages, settings), fragmentationOf(size, pages, settings)];
      return [jobId, { size, pages, allotment, fragmentation, references, executable, pagesUsed: string.pagesUsed }];
    }),
  );
}

function pagesIn(references: ReferenceString): Map<number, number> {
  const pages = new Map<number, number>();
  for (let end = 0; end < references.length; ) {
    end = references.endOfRun(end, references.length);
    pages.set(references.pageAt(end - 1), end - 1);
  }
  return pages;
}
