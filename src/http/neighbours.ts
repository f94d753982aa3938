// The students before and after one in their class, for staff who go through it one student at a time.

import { z } from 'zod';
import type { Database } from '../store/database.js';
import { getSubmission, listSubmissions } from '../store/submissions.js';
import { submissionRow } from './submission-view.js';

export const neighboursSchema = z
  .object({
    previous: z.string().nullable(),
    next: z.string().nullable(),
    nextToReview: z.string().nullable().describe('The next other student who needs review. It wraps around.'),
  })
  .meta({ id: 'Neighbours' });
export type Neighbours = z.infer<typeof neighboursSchema>;

/** The order of the page's table, in which s9 comes before s10. */
const collator = new Intl.Collator('en', { numeric: true });

export function neighboursOf(db: Database, id: string): Neighbours {
  const submissions = db.read(() => listSubmissions(db, getSubmission(db, id).assignmentKey));
  submissions.sort(
    ({ record: a }, { record: b }) =>
      collator.compare(a.student, b.student) || collator.compare(a.id ?? '', b.id ?? ''),
  );
  const index = submissions.findIndex((submission) => submission.id === id);
  const others = [...submissions.slice(index + 1), ...submissions.slice(0, index)];
  return {
    previous: submissions[index - 1]?.id ?? null,
    next: submissions[index + 1]?.id ?? null,
    nextToReview: others.find((other) => submissionRow(other).needsReview)?.id ?? null,
  };
}
