// A practice check as the API shows it: its progress, and then its feedback.

import { z } from 'zod';
import type { CheckedWork } from '../assignment/check-work.js';
import { blocksText, sectionsText } from '../grading/feedback/plain-text.js';
import { feedbackText, reportOf, studentViewOf, studentViewSchema } from '../grading/feedback/report.js';
import { counted } from '../report/wording.js';
import type { EndedCheck, OpenCheck } from '../worker/checks/practice-checks.js';
import type { Service } from '../worker/service.js';

export const checkSchema = z
  .object({
    gradable: z.boolean(),
    score: z.number().nullable().describe('On the visible cases. Null if it is not gradable.'),
    maxScore: z.number(),
    notice: z.string().describe('Why the score is no verdict, if it is none.'),
    causes: z.string().describe('The likely mistakes.'),
    interpretation: z.string().describe('How the files were read, or the program was run.'),
    tests: z.array(z.object({ name: z.string(), score: z.number(), maxScore: z.number(), feedback: z.string() })),
    notes: z.array(z.string()),
    details: studentViewSchema.describe('The same feedback as blocks, which the fields above are rendered from.'),
  })
  .meta({ id: 'PracticeCheck' });
export type PracticeCheck = z.infer<typeof checkSchema>;

export const progressSchema = z
  .object({
    status: z.enum(['queued', 'running', 'done']),
    position: z.int().nullable().describe('While it is queued. 1 is the next to start.'),
    casesDone: z.int(),
    casesTotal: z.int(),
    message: z.string().describe('The same in words, with the reason if no worker can take it.'),
    feedback: checkSchema.nullable().describe('Once it is done.'),
    links: z.object({ self: z.string() }),
  })
  .meta({ id: 'PracticeProgress' });
export type PracticeProgress = z.infer<typeof progressSchema>;

/** Why no worker can take the check now, or null if it only has to wait its turn. */
export function obstacleOf({ checker }: Service, { postponement }: OpenCheck): string | null {
  return checker.status().problem ?? (postponement === null || postponement.isOver() ? null : postponement.message);
}

export function progressView(service: Service, check: OpenCheck | EndedCheck): PracticeProgress {
  const { casesTotal } = check;
  const common = { position: null, casesTotal, feedback: null, links: { self: `/v1/practice/checks/${check.id}` } };
  if ('checked' in check)
    return {
      ...common,
      status: 'done',
      casesDone: casesTotal,
      message: 'The check is done.',
      feedback: checkView(check.checked),
    };

  const { casesDone } = check;
  if (casesDone !== null)
    return {
      ...common,
      status: 'running',
      casesDone,
      message: `Checking: ${casesDone} of ${counted(casesTotal, 'case')} done.`,
    };

  // One that has had its turn is about to be picked up by a process or a worker.
  const position = service.checkSlots.positionOf(check) ?? 1;
  const message = `Waiting: number ${position} in the queue. ${obstacleOf(service, check) ?? ''}`.trim();
  return { ...common, status: 'queued', position, casesDone: 0, message };
}

export function checkText({ grade, notes }: CheckedWork): string {
  return `${feedbackText({ grade, notes })}\nThis was practice, on the visible cases. Nothing was recorded or handed in.\n`;
}

export function checkView({ grade, notes }: CheckedWork): PracticeCheck {
  const view = studentViewOf({ grade, notes });
  return {
    gradable: grade.gradable,
    score: view.score,
    maxScore: view.maxScore,
    notice: sectionsText(view.notices),
    causes: sectionsText(view.causes),
    interpretation: sectionsText(reportOf({ grade }).interpretation),
    tests: view.tests.map(({ details, ...test }) => ({ ...test, feedback: blocksText(details) })),
    notes,
    details: view,
  };
}
