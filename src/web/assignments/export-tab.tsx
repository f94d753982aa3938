// The gradebook for a course site, and the students' feedback.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { GradebookReport, SummaryView } from '../../http/routes/class.js';
import { download, getJson, save } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { counted } from '../parts/format.js';
import { ErrorNotice } from '../parts/notices.js';
import { assignmentLink } from './links.js';

const FORMATS: Record<GradebookReport['format'], string> = {
  csv: 'Full gradebook',
  canvas: 'Canvas',
  moodle: 'Moodle',
  blackboard: 'Blackboard',
  brightspace: 'Brightspace',
};

export function ExportTab({ assignment, summary }: { assignment: AssignmentView; summary: SummaryView }): JSX.Element {
  const { id, links } = assignment;
  const [column, setColumn] = useState('');
  const [report, setReport] = useState<GradebookReport | null>(null);
  const [gradebook, feedback] = [useAction(), useAction()];
  const blanks = summary.students - summary.scored;

  const make = (query: Record<string, string>, init?: RequestInit): void =>
    gradebook.run(async () => {
      setReport(null);
      const search = new URLSearchParams({ ...query, report: 'true' }).toString();
      const made = await getJson<GradebookReport>(`${links.gradebook}?${search}`, init);
      save(new Blob([made.csv]), made.format === 'csv' ? 'gradebook.csv' : `gradebook-${made.format}.csv`);
      setReport(made);
    });
  const fill = (files: NamedFile[]): void =>
    make(column.trim() === '' ? {} : { column }, { method: 'POST', body: formWith('file', files) });

  return (
    <>
      {blanks > 0 && (
        <p class="notice warn">
          {counted(blanks, 'student')} will have a blank score, and not a zero.{' '}
          {summary.review.length > 0 && <a href={assignmentLink(id, 'class', { show: 'review' })}>Review them</a>}
        </p>
      )}
      <div class="columns">
        <section class="card stack">
          <h2>Gradebook</h2>
          <DropZone onFiles={fill}>
            <strong>Drop the gradebook that your course site exports</strong>
            <p class="muted">It comes back with the scores filled in, ready to import</p>
          </DropZone>
          <label class="field">
            Column to fill (optional)
            <input
              value={column}
              placeholder={assignment.title}
              onInput={({ currentTarget }) => setColumn(currentTarget.value)}
            />
          </label>
          <div class="row" role="group" aria-label="A new gradebook">
            <span class="muted">Or a new CSV:</span>
            {Object.entries(FORMATS).map(([format, text]) => (
              <Button key={format} isOff={gradebook.isBusy} onPress={() => make({ format })}>
                {text}
              </Button>
            ))}
          </div>
          <div class="status" role="status">
            {report !== null && <Report report={report} />}
          </div>
          <ErrorNotice error={gradebook.error} />
        </section>
        <section class="card stack">
          <h2>Feedback</h2>
          <p class="muted">A page for each student that needs no other file. It holds only what they may see.</p>
          <div class="row">
            <Button
              isOff={feedback.isBusy}
              onPress={() => feedback.run(() => download(links.feedback, 'feedback.zip'))}
            >
              Download all feedback
            </Button>
          </div>
          <ErrorNotice error={feedback.error} />
        </section>
      </div>
    </>
  );
}

function Report({ report: { format, notes, unmatched, absent } }: { report: GradebookReport }): JSX.Element {
  const names = unmatched.map(({ student, id }) => (id === null ? student : `${student} (${id})`));
  return (
    <div class={unmatched.length === 0 ? 'notice good' : 'notice warn'}>
      <strong>Saved the {format === 'csv' ? 'full' : FORMATS[format]} gradebook.</strong>
      {notes.map((note) => (
        <p key={note}>{note}</p>
      ))}
      {names.length > 0 && <p>These students have no row, so their scores are not in it: {names.join('; ')}.</p>}
      {absent.length > 0 && <p>No submission was matched for: {absent.join('; ')}.</p>}
    </div>
  );
}
