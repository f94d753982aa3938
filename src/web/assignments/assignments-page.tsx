// The list of assignments, and the two ways to add one.

import type { JSX } from 'preact';
import type { AssignmentView } from '../../http/assignment-view.js';
import { useAction, useList } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith } from '../parts/drop-zone.js';
import { counted, dateTime } from '../parts/format.js';
import { ErrorNotice, Pending, Status } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { assignmentLink } from './links.js';
import { createAssignment, NewAssignment } from './new-assignment.js';
import { WorkerStatus } from './worker-status.js';

export function AssignmentsPage(): JSX.Element {
  return (
    <>
      <div class="intro">
        <PageHeading text="Assignments" />
        <p class="muted">From your course site's download to its gradebook, with feedback for every student.</p>
      </div>
      <div class="stack">
        <WorkerStatus />
        <div class="columns even">
          <AssignmentList />
          <UploadedAssignment />
        </div>
        <NewAssignment />
      </div>
    </>
  );
}

function UploadedAssignment(): JSX.Element {
  const action = useAction();
  return (
    <section class="card stack" aria-label="Upload an assignment">
      <h2>Bring your own</h2>
      <DropZone allowsFolder onFiles={(files) => action.run(() => createAssignment(formWith('files', files)))}>
        <strong>Drop an assignment's folder</strong>
        <p class="muted">One that pagelab init wrote, or a plain bundle with its rubric.yaml</p>
      </DropZone>
      <p class="muted status" role="status">
        {action.isBusy && 'Checking its cases…'}
      </p>
      <ErrorNotice error={action.error} />
    </section>
  );
}

function AssignmentList(): JSX.Element {
  const { value: assignments, error, loadMore } = useList<AssignmentView>('/v1/assignments?limit=12');
  return (
    <section class="card stack">
      <h2>Your assignments</h2>
      {assignments === undefined && <Pending error={error} />}
      {assignments?.length === 0 && (
        <p class="empty">None yet. Make one below, and drop your class's download on it.</p>
      )}
      <ul class="runs">
        {assignments?.map(({ id, title, handIn, createdAt, submissions }) => (
          <li key={id}>
            <a href={assignmentLink(id)}>{title}</a>
            {submissions.pending > 0 ? (
              <Status status="grading" />
            ) : (
              <span>{counted(submissions.total, 'student')}</span>
            )}
            <small>
              {dateTime(createdAt)} · takes {handIn === 'program' ? 'programs' : 'output files'}
            </small>
          </li>
        ))}
      </ul>
      {loadMore !== null && <Button onPress={loadMore}>Show older assignments</Button>}
    </section>
  );
}
