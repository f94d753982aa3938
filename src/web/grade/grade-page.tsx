// Takes a student's two files, and shows their grade.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { GradeView } from '../../http/routes/grades.js';
import { getJson } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { DropZone, type NamedFile } from '../parts/drop-zone.js';
import { ErrorNotice } from '../parts/notices.js';
import type { FinishedRun } from '../run/use-run.js';
import { GradeReport } from './grade-report.js';

const PARTS = { mem_stat: /mem|stat/i, trace: /trace/i, rubric: /rubric|\.ya?ml$/i };
type Part = keyof typeof PARTS;
type Chosen = Partial<Record<Part, NamedFile>>;

/** A file goes by its name. One that its name does not place is an error, since a guess could mis-grade. */
function sortFiles(files: NamedFile[]): Chosen {
  const chosen: Chosen = {};
  for (const file of files) {
    const name = file.name.split('/').at(-1)!;
    if (name.startsWith('.')) continue;
    const part = (['rubric', 'trace', 'mem_stat'] as const).find((candidate) => PARTS[candidate].test(name));
    if (part === undefined) throw new Error(`"${name}" is not named as a mem_stat, a trace or a rubric. Rename it.`);
    if (chosen[part] !== undefined) throw new Error(`Two of these files could be the ${part}. Choose just one.`);
    chosen[part] = file;
  }
  return chosen;
}

export function GradePage({ run }: { run: FinishedRun }): JSX.Element {
  const [chosen, setChosen] = useState<Chosen>({});
  const [grade, setGrade] = useState<GradeView | null>(null);
  const action = useAction();

  const take = (files: NamedFile[]): void =>
    action.run(async () => {
      // Files that come after a grade are the next student's. The rubric stays.
      const isComplete = chosen.mem_stat !== undefined && chosen.trace !== undefined;
      const added = sortFiles(files);
      const isNextStudent = isComplete && (added.mem_stat ?? added.trace) !== undefined;
      const all = { ...(isNextStudent ? { rubric: chosen.rubric } : chosen), ...added };
      setChosen(all);
      setGrade(null);
      if (all.mem_stat === undefined || all.trace === undefined) return;
      const form = new FormData();
      for (const [part, file] of Object.entries(all)) if (file !== undefined) form.set(part, file.content);
      setGrade(await getJson<GradeView>(run.links.grades, { method: 'POST', body: form }));
    });

  const nameOf = (part: Part): string =>
    `${part}: ${chosen[part]?.name ?? (part === 'rubric' ? 'the default' : 'not yet given')}`;
  return (
    <>
      <section class="card stack">
        <DropZone onFiles={take}>
          <strong>Drop a student's mem_stat and trace, in any layout</strong>
          <p class="muted">{(Object.keys(PARTS) as Part[]).map(nameOf).join(' · ')}</p>
        </DropZone>
        {action.isBusy && (
          <p class="muted" role="status">
            Grading…
          </p>
        )}
        <ErrorNotice error={action.error} />
      </section>
      {grade !== null && <GradeReport grade={grade} />}
    </>
  );
}
