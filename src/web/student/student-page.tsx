// One student: their feedback beside their own lines, and what staff decide about them.

import type { JSX } from 'preact';
import type { AnyGrade } from '../../grading/any-grade.js';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { Neighbours } from '../../http/neighbours.js';
import type { SubmissionRow, SubmissionView } from '../../http/submission-view.js';
import { call, download, getJson } from '../api/client.js';
import { useAction, useFetched } from '../api/hooks.js';
import { useWatched } from '../api/use-watched.js';
import { assignmentLink, studentLink } from '../assignments/links.js';
import { Marks } from '../assignments/student-marks.js';
import { Cases } from '../grade/cases.js';
import { Divergences } from '../grade/divergences.js';
import { Checks, GradeNotices, Mistakes, Notes } from '../grade/grade-report.js';
import { Button } from '../parts/button.js';
import { dateTime } from '../parts/format.js';
import { ErrorNotice } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { Unavailable } from '../parts/unavailable.js';
import { Decision } from './decision.js';
import { OwnLines } from './own-lines.js';

const NAMES_SHOWN = 8;

const isPending = ({ status }: SubmissionRow): boolean => status === 'queued' || status === 'running';

async function load(id: string): Promise<{ submission: SubmissionView; assignment: AssignmentView }> {
  const submission = await getJson<SubmissionView>(`/v1/submissions/${id}`);
  return { submission, assignment: await getJson<AssignmentView>(`/v1/assignments/${submission.assignmentId}`) };
}

/** The API's `score` and `maxScore` are the gradebook's, which an override replaces. */
function gradeOf(submission: SubmissionView): AnyGrade | null {
  if (!('diagnoses' in submission)) return null;
  const { gradable, computedScore, computedMaxScore } = submission;
  return { ...submission, gradable: gradable === true, score: computedScore ?? 0, maxScore: computedMaxScore ?? 0 };
}

export function StudentPage({ id, query }: { id: string; query: URLSearchParams }): JSX.Element {
  const { value, error, reload } = useWatched(
    () => load(id),
    ({ submission }) => isPending(submission),
  );
  if (value === undefined) return <Unavailable what="student's work" error={error} />;

  const { submission, assignment } = value;
  const { student, studentId, submittedAt, notes, override } = submission;
  const grade = gradeOf(submission);
  return (
    <div class="stack">
      <div class="heading">
        <div>
          <a class="crumb" href={assignmentLink(assignment.id)}>
            {assignment.title}
          </a>
          <PageHeading text={student} title={`${student} · ${assignment.title}`} />
          <p class="muted wraps">
            <Marks row={submission} /> {studentId !== null && `${studentId} · `}received {dateTime(submittedAt)}
          </p>
        </div>
        <OtherStudents path={submission.links.neighbours} />
      </div>
      <ErrorNotice error={error} />
      {submission.error !== null && (
        <p class="notice bad" role="alert">
          <strong>Grading failed, so there is no grade.</strong> {submission.error}
        </p>
      )}
      {grade === null ? (
        <Notes notes={notes} />
      ) : (
        <GradeNotices grade={grade} notes={notes} isSettled={typeof override?.score === 'number'} />
      )}
      <div class="columns even top-aligned">
        <div class="stack">
          <Decision submission={submission} assignment={assignment} onChanged={reload} />
          {isPending(submission) && <p class="card empty">Grading…</p>}
          {grade?.gradable === true && <Report submission={submission} grade={grade} />}
        </div>
        <div class="stack beside">
          <OwnLines key={submission.finishedAt} submission={submission} query={query} grade={grade} />
          <Files submission={submission} onChanged={reload} />
        </div>
      </div>
    </div>
  );
}

function Report({ submission: { id, outputs }, grade }: { submission: SubmissionView; grade: AnyGrade }): JSX.Element {
  const outputLinkOf = (caseId: string): string | null => {
    const file = outputs.findLast(({ name }) => name.startsWith(`${caseId}/`))?.name;
    return file === undefined ? null : studentLink(id, { file });
  };
  return (
    <>
      <Mistakes grade={grade} />
      {'cases' in grade ? (
        <Cases grade={grade} outputLinkOf={outputLinkOf} />
      ) : (
        <>
          <Checks grade={grade} />
          <Divergences
            divergences={grade.divergences}
            lineLinkOf={(line) => studentLink(id, { file: 'trace', line })}
          />
        </>
      )}
    </>
  );
}

function OtherStudents({ path }: { path: string }): JSX.Element {
  const { value: neighbours } = useFetched<Neighbours>(path);
  const link = (text: string, id?: string | null): JSX.Element | null =>
    typeof id === 'string' ? (
      <a class="button" href={studentLink(id)}>
        {text}
      </a>
    ) : null;
  return (
    <nav class="row" aria-label="Other students">
      {link('Previous', neighbours?.previous)}
      {link('Next', neighbours?.next)}
      {link('Next to review', neighbours?.nextToReview)}
    </nav>
  );
}

function Files({ submission, onChanged }: { submission: SubmissionView; onChanged: () => void }): JSX.Element {
  const { files, links, student, assignmentId } = submission;
  const action = useAction();
  const remove = async (): Promise<void> => {
    if (!confirm(`Delete the work and the grade of ${student}?`)) return;
    await call(links.self, { method: 'DELETE' });
    location.hash = assignmentLink(assignmentId);
  };
  const regrade = (): Promise<void> => call(links.regrade, { method: 'POST' }).then(onChanged);
  const names = files.map(({ name }) => name);
  return (
    <section class="card stack">
      <h2>Handed in</h2>
      <p class="muted wraps">
        {names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ', …' : '') || 'No files.'}
      </p>
      <div class="row">
        {names.length > 0 && (
          <Button onPress={() => action.run(() => download(links.files, 'files.zip'))}>Download files</Button>
        )}
        <Button
          isOff={isPending(submission)}
          onPress={() => action.run(() => download(`${links.self}?format=html`, 'feedback.html'))}
        >
          Download feedback
        </Button>
        <Button isOff={isPending(submission)} onPress={() => action.run(regrade)}>
          Grade again
        </Button>
        <Button onPress={() => action.run(remove)}>Delete</Button>
      </div>
      <ErrorNotice error={action.error} />
    </section>
  );
}
