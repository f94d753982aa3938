// The labels beside a student's name, in the class table and on their own page.

import { Fragment, type JSX } from 'preact';
import type { SubmissionRow } from '../../http/submission-view.js';

/** Matches a row with the class summary's entry for it. */
export function keyOf(student: string, studentId: string | null): string {
  return JSON.stringify([student, studentId]);
}

export function Marks({ row }: { row: SubmissionRow }): JSX.Element {
  const { status, needsReview, gradable, late, override, overrideIsOlder, outdated } = row;
  const marks: [applies: boolean, text: string, kind: string][] = [
    [status === 'queued', 'queued', ''],
    [status === 'running', 'grading', ''],
    [status === 'failed', 'grading failed', 'failed'],
    [needsReview && gradable === true, 'needs review', 'caution'],
    [needsReview && gradable === false && status !== 'failed', 'not gradable', 'failed'],
    [override !== null, override?.score === null ? 'comment' : 'set by staff', ''],
    [overrideIsOlder, 'newer files since', 'caution'],
    [late, 'late', 'caution'],
    [outdated, 'out of date', 'caution'],
  ];
  return (
    <>
      {marks.map(
        ([applies, text, kind]) =>
          applies && (
            <Fragment key={text}>
              <span class={`chip ${kind}`}>{text}</span>{' '}
            </Fragment>
          ),
      )}
    </>
  );
}
