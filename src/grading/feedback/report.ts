// A grade, with what staff decided about it, as the sections and tests that every format shows.

import { z } from 'zod';
import { type AnyGrade, isProgramGrade } from '../any-grade.js';
import { scaled } from '../points.js';
import { type Block, blocksSchema, codeBlock, section, type TextBlock, textBlock, textBlocks } from './blocks.js';
import { fileSections } from './file-sections.js';
import { sectionsText } from './plain-text.js';
import { programSections } from './program-sections.js';
import { compilers, type GradeSections, isProvisional, notices, visibleDetails } from './shared-sections.js';

/** What staff decided. A score settles a review, and work that could not be graded. */
export interface StaffDecision {
  score: number | null;
  /** The total that the score was given under, if it may differ from the grade's. */
  maxScore?: number | null;
  comment: string | null;
}

/** All that a format may show of one student's work. */
export interface GradedWork {
  grade: AnyGrade;
  override?: StaffDecision | null;
  /** What was chosen or missing, and how a program ended that is graded by its two files. */
  notes?: string[];
  /** Adds why hidden cases lost points, in text, HTML and JSON. Never set it for a student's copy. */
  isForStaff?: boolean;
}

export interface Report extends GradeSections {
  /** The score that counts, which is the override's if there is one. Null if there is none. */
  score: number | null;
  maxScore: number;
  /** The same score out of the grade's own total, for a platform that holds that total itself. */
  scaledScore: number;
  /** Whether the score still awaits review. */
  isProvisional: boolean;
  /** Whether the points that the tests lost are only unconfirmed. That stays so after staff have set a score. */
  hasDoubts: boolean;
  fromStaff: Block[];
  /** Why the score is no verdict, if it is none. */
  notices: TextBlock[];
  notes: TextBlock[];
}

export function reportOf({ grade, override, notes = [], isForStaff = false }: GradedWork): Report {
  const sections = isProgramGrade(grade) ? programSections(grade) : fileSections(grade);
  const setScore = override?.score ?? null;
  const maxScore = (setScore === null ? null : override?.maxScore) ?? grade.maxScore;
  const score = setScore ?? (grade.gradable ? grade.score : null);
  return {
    ...sections,
    score,
    maxScore,
    scaledScore: scaled(score ?? 0, maxScore, grade.maxScore),
    isProvisional: setScore === null && isProvisional(grade),
    hasDoubts: isProvisional(grade),
    fromStaff: override ? staffWords(override, maxScore, grade) : [],
    notices: notices(setScore === null ? grade : { ...grade, review: [] }),
    interpretation: [...sections.interpretation, ...compilers(grade)],
    notes: section('Notes', textBlocks(notes)),
    forStaff: isForStaff ? section('For staff only: what students do not see', sections.forStaff) : [],
  };
}

function staffWords({ score, comment }: StaffDecision, maxScore: number, grade: AnyGrade): Block[] {
  const lines = comment?.trim() ? [comment.trimEnd()] : [];
  if (score === null) return lines.length === 0 ? [] : [codeBlock(`From the course staff:\n${lines[0]}`)];
  if (grade.gradable && (score !== grade.score || maxScore !== grade.maxScore))
    lines.push(`That score replaces the ${grade.score} of ${grade.maxScore} that is worked out below.`);
  return [codeBlock([`The course staff set your score to ${score} of ${maxScore}.`, ...lines].join('\n'))];
}

export const studentViewSchema = z
  .object({
    score: z.number().nullable(),
    maxScore: z.number(),
    isProvisional: z.boolean(),
    fromStaff: blocksSchema,
    notices: blocksSchema,
    causes: blocksSchema,
    tests: z.array(z.object({ name: z.string(), score: z.number(), maxScore: z.number(), details: blocksSchema })),
    closing: blocksSchema.describe('Notes, and how the files were read or the program was run.'),
  })
  .meta({ id: 'Feedback' });
export type StudentView = z.infer<typeof studentViewSchema>;

/** What the HTML file and the practice page show. It is made field by field, since a report holds withheld feedback. */
export function studentViewOf(work: GradedWork): StudentView {
  const { score, maxScore, isProvisional, fromStaff, notices, causes, tests, notes, interpretation, forStaff } =
    reportOf(work);
  const shown = tests.map((test) => ({
    name: test.name,
    score: test.score,
    maxScore: test.maxScore,
    details: visibleDetails(test),
  }));
  return {
    score,
    maxScore,
    isProvisional,
    fromStaff,
    notices,
    causes,
    tests: work.grade.gradable ? shown : [],
    closing: [...notes, ...interpretation, ...forStaff],
  };
}

/** The whole of the feedback as plain text. */
export function feedbackText(work: GradedWork): string {
  const report = reportOf(work);
  const { score, maxScore, fromStaff, notices, causes, lostTests, points, interpretation, notes, forStaff } = report;
  const scoreLine = textBlock(`Score: ${score} of ${maxScore}${report.isProvisional ? ' (provisional)' : ''}`);
  const graded = work.grade.gradable ? [scoreLine, ...causes, ...lostTests, points] : [];
  return sectionsText([...fromStaff, ...notices, ...graded, ...interpretation, ...notes, ...forStaff]);
}
