// Making an assignment, and the list of those that there are.

import type { JSX, TargetedSubmitEvent } from 'preact';
import { useState } from 'preact/hooks';
import type { AssignmentView } from '../../http/assignment-view.js';
import { getJson } from '../api/client.js';
import { useAction, useList } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { counted, dateTime } from '../parts/format.js';
import { ErrorNotice, Pending, Status } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { assignmentLink } from './links.js';

const HAND_INS: Record<AssignmentView['handIn'], [name: string, meaning: string]> = {
  output: ['Their two output files', 'mem_stat and trace for one input, in any layout.'],
  program: ['Their program', 'It is built, and run on small cases that are each about one rule.'],
};

/** The seed gives the hidden cases too, so it should be one that no student can guess. */
const randomSeed = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');

async function create(form: FormData): Promise<void> {
  location.hash = assignmentLink((await getJson<AssignmentView>('/v1/assignments', { method: 'POST', body: form })).id);
}

export function AssignmentsPage(): JSX.Element {
  return (
    <>
      <div class="intro">
        <PageHeading text="Assignments" />
        <p class="muted">From your course site's download to its gradebook, with feedback for every student.</p>
      </div>
      <div class="columns even top-aligned">
        <AssignmentList />
        <div class="stack">
          <NewAssignment />
          <UploadedAssignment />
        </div>
      </div>
    </>
  );
}

function NewAssignment(): JSX.Element {
  const [input, setInput] = useState<NamedFile[]>([]);
  const [seed] = useState(randomSeed);
  const action = useAction();
  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = formWith('files', input, new FormData(event.currentTarget));
    if (!action.isBusy) action.run(() => create(form));
  };
  return (
    <form class="card stack" onSubmit={submit}>
      <h2>New assignment</h2>
      <label class="field">
        Title
        <input name="title" required maxLength={200} defaultValue="Phase II" />
      </label>
      <fieldset class="choices">
        <legend>Students hand in</legend>
        {Object.entries(HAND_INS).map(([value, [name, meaning]]) => (
          <label key={value}>
            <input type="radio" name="handIn" value={value} defaultChecked={value === 'output'} />
            <span>
              {name} <small>{meaning}</small>
            </span>
          </label>
        ))}
      </fieldset>
      <details>
        <summary>Seed, or your own input</summary>
        <div class="stack opened">
          <label class="field">
            Seed
            <input name="seed" maxLength={200} defaultValue={seed} />
            <small>The same seed gives the same cases, hidden ones too, so keep it from students.</small>
          </label>
          <DropZone allowsFolder onFiles={setInput}>
            <strong>
              {input.length === 0 ? 'Your own input (optional)' : `${counted(input.length, 'file')} chosen`}
            </strong>
            <p class="muted">arrivals and its reference strings, if your students already have them</p>
          </DropZone>
        </div>
      </details>
      <ErrorNotice error={action.error} />
      <div class="row">
        <button type="submit" class="primary" aria-disabled={action.isBusy}>
          Make it
        </button>
        <span class="muted" role="status">
          {action.isBusy && 'Making and checking its cases…'}
        </span>
      </div>
    </form>
  );
}

function UploadedAssignment(): JSX.Element {
  const action = useAction();
  return (
    <section class="card stack" aria-label="Upload an assignment">
      <h2>Or bring your own</h2>
      <DropZone allowsFolder onFiles={(files) => action.run(() => create(formWith('files', files)))}>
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
      {assignments?.length === 0 && <p class="empty">None yet. Make one, and drop your class's download on it.</p>}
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
