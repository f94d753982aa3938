// Where a class's download, or one student's work, is dropped.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { ClassReceipt } from '../../http/routes/hand-in.js';
import type { SubmissionView } from '../../http/submission-view.js';
import { getJson } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { counted } from '../parts/format.js';
import { ErrorNotice, ProblemList } from '../parts/notices.js';
import { studentLink } from './links.js';

type Receipt = ClassReceipt | SubmissionView;

export function HandIn({ assignment, onStored }: { assignment: AssignmentView; onStored: () => void }): JSX.Element {
  /** Null for a whole download. */
  const [student, setStudent] = useState<string | null>(null);
  const [receipt, setReceipt] = useState<Receipt | null>(null);
  const action = useAction();

  const take = (files: NamedFile[]): void =>
    action.run(async () => {
      setReceipt(null);
      if (student?.trim() === '') throw new Error("Give the student's name or id first, and then their files.");
      const form = formWith(student === null ? 'class' : 'files', files);
      if (student !== null) form.set('student', student);
      setReceipt(await getJson<Receipt>(assignment.links.submissions, { method: 'POST', body: form }));
      setStudent(student && '');
      onStored();
    });

  return (
    <section class={assignment.submissions.total === 0 ? 'card stack' : 'card stack slim'} aria-label="Hand in work">
      <DropZone allowsFolder onFiles={take}>
        <div>
          <strong>{student === null ? "Drop your course site's download" : "Drop this student's files"}</strong>
          <p class="muted">
            {student === null
              ? 'Canvas, Moodle, Blackboard, Brightspace, Gradescope, GitHub Classroom, or a folder for each student'
              : 'They replace any earlier files of theirs. An override stays.'}
          </p>
        </div>
      </DropZone>
      <div class="row">
        <label>
          <input type="checkbox" checked={student !== null} onChange={() => setStudent(student === null ? '' : null)} />{' '}
          Just one student
        </label>
        {student !== null && (
          <input
            class="grow"
            aria-label="The student's name or id"
            placeholder="Name or id"
            maxLength={200}
            value={student}
            onInput={({ currentTarget }) => setStudent(currentTarget.value)}
          />
        )}
      </div>
      <div class="status" role="status">
        {action.isBusy && <p class="muted">Sending and storing the files…</p>}
        {receipt !== null && <Stored receipt={receipt} />}
      </div>
      <ErrorNotice error={action.error} />
    </section>
  );
}

function Stored({ receipt }: { receipt: Receipt }): JSX.Element {
  if (!('items' in receipt))
    return (
      <p class="notice good">
        Stored the work of <a href={studentLink(receipt.id)}>{receipt.student}</a>.
      </p>
    );
  const { items, siteTitle, warnings } = receipt;
  return (
    <div class={warnings.length === 0 ? 'notice good' : 'notice warn'}>
      Found {counted(items.length, 'student')}, from {siteTitle}.
      {warnings.length > 0 && <ProblemList problems={warnings} />}
    </div>
  );
}
