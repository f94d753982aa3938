// One student: their feedback beside their own lines, and what staff decide about them.

import type { JSX } from 'preact';
import type { AnyGrade } from '../../grading/any-grade.js';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { SubmissionRow, SubmissionView } from '../../http/submission-view.js';
import { call, download, getJson } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { getAll, useWatched } from '../api/use-watched.js';
import { assignmentLink, studentLink } from '../assignments/links.js';
import { byName, Marks } from '../assignments/student-marks.js';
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

/** The API's `score` is the gradebook's, and the grade's own is beside it. */
function gradeOf(submission: SubmissionView): AnyGrade | null {
  if (!('diagnoses' in submission)) return null;
  const { gradable, computedScore, maxScore } = submission;
  return { ...submission, gradable: gradable === true, score: computedScore ?? 0, maxScore: maxScore ?? 0 };
}

export function StudentPage({ id, query }: { id: string; query: URLSearchParams }): JSX.Element {
  const { value, error, reload } = useWatched(
    () => load(id),
    ({ submission }) => isPending(submission),
  );
  if (value === undefined) return <Unavailable what="student's work" error={error} />;

  const { submission, assignment } = value;
  const { student, studentId, submittedAt, notes, outputs, override } = submission;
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
        <Neighbours id={id} assignment={assignment} />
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
          {grade?.gradable === true && <Report id={id} grade={grade} outputs={outputs} />}
        </div>
        <div class="stack beside">
          {grade !== null && outputs.length > 0 && (
            <OwnLines key={submission.finishedAt} submission={submission} query={query} grade={grade} />
          )}
          <Files submission={submission} />
        </div>
      </div>
    </div>
  );
}

function Report({
  id,
  grade,
  outputs,
}: {
  id: string;
  grade: AnyGrade;
  outputs: SubmissionView['outputs'];
}): JSX.Element {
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

function Neighbours({ id, assignment }: { id: string; assignment: AssignmentView }): JSX.Element {
  const { value: rows = [] } = useWatched(
    async () => (await getAll<SubmissionRow>(assignment.links.submissions)).sort(byName),
    () => false,
  );
  const place = rows.findIndex((row) => row.id === id);
  const others = [...rows.slice(place + 1), ...rows.slice(0, place)];
  const link = (text: string, row?: SubmissionRow): JSX.Element | null =>
    row === undefined ? null : (
      <a class="button" href={studentLink(row.id)}>
        {text}
      </a>
    );
  return (
    <nav class="row" aria-label="Other students">
      {link('Previous', rows[place - 1])}
      {link('Next', rows[place + 1])}
      {link(
        'Next to review',
        others.find(({ needsReview }) => needsReview),
      )}
    </nav>
  );
}

function Files({ submission }: { submission: SubmissionView }): JSX.Element {
  const { files, links, student, assignmentId } = submission;
  const action = useAction();
  const remove = async (): Promise<void> => {
    if (!confirm(`Delete the work and the grade of ${student}?`)) return;
    await call(links.self, { method: 'DELETE' });
    location.hash = assignmentLink(assignmentId);
  };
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
        <Button onPress={() => action.run(remove)}>Delete</Button>
      </div>
      <ErrorNotice error={action.error} />
    </section>
  );
}
