// Either kind of grade, as the sections and tests that every platform shows.

import { type AnyGrade, isProgramGrade } from '../grading/any-grade.js';
import { caseText, howItRanText, programGradeText } from '../grading/cases/program-feedback.js';
import type { ProgramGrade } from '../grading/cases/program-grade.js';
import {
  causesText,
  diagnosesText,
  gradeText,
  interpretationText,
  noticeText,
  showsDiagnoses,
} from '../grading/feedback.js';
import type { CheckResult } from '../grading/grade-schema.js';

/** A check or a case. Show its feedback through `visibleFeedback`, unless the platform honours `visibility` itself. */
export type ReportedTest = Pick<CheckResult, 'name' | 'score' | 'maxScore' | 'feedback' | 'visibility'>;

export interface Report {
  /** All that a student may see, as the `text` format has it. */
  text: string;
  /** Why the score is no verdict, if it is none. It goes first. */
  notice: string;
  /** What went wrong, beyond what the tests say. */
  causes: string;
  /** How the files were read, or the program was run. */
  interpretation: string;
  /** Diagnoses that may be shown only once every test is. */
  withheld: string;
  tests: ReportedTest[];
}

export function reportOf(grade: AnyGrade): Report {
  const notice = noticeText(grade);
  if (isProgramGrade(grade))
    return {
      text: programGradeText(grade),
      notice,
      causes: diagnosesText(grade.diagnoses),
      interpretation: howItRanText(grade),
      withheld: '',
      tests: testsOf(grade),
    };
  return {
    text: gradeText(grade),
    notice,
    causes: causesText(grade),
    interpretation: interpretationText(grade),
    withheld: showsDiagnoses(grade) ? '' : diagnosesText(grade.diagnoses),
    tests: grade.checks,
  };
}

/** A case's id would give its rule away, so one that is not visible goes by its number. */
function testsOf({ gradable, topics, cases }: ProgramGrade): ReportedTest[] {
  if (!gradable)
    return topics.map(({ id, score, maxScore }) => ({
      name: id,
      score,
      maxScore,
      feedback: '',
      visibility: 'visible',
    }));
  const unseen = cases.filter(({ visibility }) => visibility !== 'visible');
  return cases.map((result) => {
    const { id, topic, score, maxScore, visibility } = result;
    return {
      name: `${topic}: ${visibility === 'visible' ? id : `hidden case ${unseen.indexOf(result) + 1}`}`,
      score,
      maxScore,
      feedback: visibility === 'hidden' ? '' : caseText(result),
      visibility,
    };
  });
}
