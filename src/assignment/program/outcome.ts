import type { CaseVerdict } from '../../grading/cases/verdict.js';
import type { CaseResult } from '../../grading/cases/program-grade.js';
import type { AssignmentCase } from '../assignment.js';
import type { Answer, ReadAnswer } from './case-input.js';

/** All that is known of one case's run. */
export interface Outcome extends Answer, ReadAnswer {
  spec: AssignmentCase;
  /** Null if the run crashed or was stopped. */
  verdict: CaseVerdict | null;
  result: CaseResult;
}

export const isVisible = ({ spec }: Outcome): boolean => spec.visibility === 'visible';
