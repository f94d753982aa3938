// Takes a student's files, and shows their grade at an address of its own.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { List } from '../../http/api.js';
import type { GradeView } from '../../http/routes/grades.js';
import { getJson } from '../api/client.js';
import { useAction, useFetched } from '../api/hooks.js';
import { useWatched } from '../api/use-watched.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { dateTime } from '../parts/format.js';
import { ErrorNotice, Pending } from '../parts/notices.js';
import type { FinishedRun } from '../run/use-run.js';
import { runLink } from '../shell/route.js';
import { stepLink } from '../steps/step-link.js';
import { Divergences } from './divergences.js';
import { Checks, GradeNotices, Mistakes } from './grade-report.js';

const EARLIER_SHOWN = 10;
/** The API refuses a longer label. */
const MAX_LABEL_LENGTH = 200;
/** A dropped file is the instructor's rubric only if it is loose. One in a student's folder or zip is the student's. */
const RUBRIC = /^rubric[^/]*\.(ya?ml|json)$/i;

export function GradePage({ run, gradeId }: { run: FinishedRun; gradeId?: string }): JSX.Element {
  const [rubric, setRubric] = useState<NamedFile | null>(null);
  const action = useAction();
  const earlier = useWatched(
    () => getJson<List<GradeView>>(`${run.links.grades}?limit=${EARLIER_SHOWN}`),
    () => false,
  );

  const take = (dropped: NamedFile[]): void =>
    action.run(async () => {
      const used = dropped.find(({ name }) => RUBRIC.test(name)) ?? rubric;
      const files = dropped.filter((file) => file !== used);
      setRubric(used);
      if (files.length === 0) return;
      const form = formWith('files', files);
      const topLevelNames = new Set(files.map(({ name }) => name.split('/')[0]));
      form.set('label', [...topLevelNames].join(', ').slice(0, MAX_LABEL_LENGTH));
      if (used !== null) form.set('rubric', used.content);
      const { id } = await getJson<GradeView>(run.links.grades, { method: 'POST', body: form });
      location.hash = runLink(run.id, 'grade', id);
      earlier.reload();
    });

  return (
    <>
      <section class="card stack">
        <DropZone allowsFolder onFiles={take}>
          <strong>Drop one student's work</strong>
          <p class="muted">Their mem_stat and trace together, in any layout: as files, a folder or a zip</p>
        </DropZone>
        <p class="row muted wraps">
          {rubric === null
            ? 'The default rubric is used. Drop a rubric.yaml to use your own.'
            : `${rubric.name} is used from now on.`}
          {rubric !== null && <Button onPress={() => setRubric(null)}>Use the default</Button>}
        </p>
        <p class="muted status" role="status">
          {action.isBusy && 'Grading…'}
        </p>
        <ErrorNotice error={action.error} />
      </section>
      {gradeId !== undefined && action.error === undefined && <StoredGrade key={gradeId} gradeId={gradeId} />}
      {earlier.value !== undefined && earlier.value.items.length > 0 && (
        <section class="card stack">
          <h2>Latest grades</h2>
          <ul class="runs">
            {earlier.value.items.map(({ id, label, createdAt, gradable, review, score, maxScore }) => (
              <li key={id}>
                <a href={runLink(run.id, 'grade', id)} aria-current={id === gradeId ? 'page' : undefined}>
                  {label ?? 'No label'}
                </a>
                <span>{gradable && review.length === 0 ? `${score} of ${maxScore}` : 'needs review'}</span>
                <small>{dateTime(createdAt)}</small>
              </li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}

function StoredGrade({ gradeId }: { gradeId: string }): JSX.Element {
  const { value: grade, error } = useFetched<GradeView>(`/v1/grades/${gradeId}`);
  if (grade === undefined) return <Pending error={error} />;
  return (
    <>
      <GradeNotices grade={grade} notes={grade.notes} />
      {grade.gradable && (
        <div class="columns even">
          <Checks grade={grade} />
          <Mistakes grade={grade} />
        </div>
      )}
      <Divergences
        divergences={grade.divergences}
        stepLinkOf={(jobId, reference) => stepLink(grade.runId, { jobId, reference })}
      />
    </>
  );
}
