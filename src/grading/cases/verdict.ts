// What the judge of cases is given for one run, and what it says of it.

import type { ComparedWork } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import type { Doubt } from '../evidence/doubt.js';
import type { Block } from '../feedback/blocks.js';
import type { Diagnosis } from '../grade-schema.js';
import type { Work } from '../model/work.js';
import type { CaseSpec } from './case-schema.js';

/** A run that neither crashed nor was stopped. */
export interface FinishedRun {
  spec: CaseSpec;
  work: Work;
  /** The program made its trace file, but not a byte reached it. */
  hasEmptyTrace: boolean;
}

export interface CaseVerdict {
  isRight: boolean;
  score: number;
  /** The run beside the right answer, which the findings come from. */
  compared: ComparedWork;
  /** All that cost points. */
  findings: Finding[];
  /** Those of the findings that none of the program's known mistakes reproduces. */
  unexplained: Finding[];
  /** The feedback. */
  details: Block[];
  /** The mistakes that this run shows. */
  diagnoses: Diagnosis[];
  /** Why the output cannot show the case's rule, however it is parsed. */
  doubts: Doubt[];
}

export function passed({ points }: CaseSpec, compared: ComparedWork): CaseVerdict {
  return {
    isRight: true,
    score: points,
    compared,
    findings: [],
    unexplained: [],
    details: [],
    diagnoses: [],
    doubts: [],
  };
}
