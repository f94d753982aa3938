// What goes into a check, and what comes out.

import type { AnyGrade } from '../grading/any-grade.js';
import type { BundleFile } from '../input/bundle-file.js';
import type { GivenLayout } from '../submission/layout-schema.js';

export interface StudentWork {
  /** As they were handed in. Archives among them are opened here. */
  files: BundleFile[];
  /** This student's own command and layout, which replace the assignment's. */
  command?: string;
  layout?: GivenLayout;
}

export interface CheckOptions {
  /** How many of a program's cases may run side by side. The default is 1. The grade does not depend on it. */
  casesAtOnce?: number;
  /** For practice: a program that hangs is waited for once, and then gets only a moment for each run. */
  givesUpOnHangs?: boolean;
  /** Called before a program is built, and again as each of its cases is done. */
  onProgress?: (done: number, total: number) => void;
}

export interface CheckedWork {
  grade: AnyGrade;
  /** Which files were chosen or were missing. Where a program has only one run, also how that ended. */
  notes: string[];
  /** `mem_stat` and `trace`, in a folder for each case if there are cases. Those of hidden cases are here too. */
  outputs: BundleFile[];
  /** The same for two who handed in identical outputs, or source files. Null if there are none. */
  digest: string | null;
  /**
   * Set if it is not gradable for a cause in the grading machine, such as a missing compiler or a run that was starved
   * of processor time. Such a grade must never be kept, and the work should be checked again.
   */
  isOurFault?: boolean;
}
