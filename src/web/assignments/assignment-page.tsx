// One assignment: its heading and progress, and its views. They follow the class as it is graded.

import type { JSX } from 'preact';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { RegradeView, SummaryView } from '../../http/routes/class.js';
import type { SubmissionRow } from '../../http/submission-view.js';
import { call, getJson } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { getAll, useWatched } from '../api/use-watched.js';
import { Button } from '../parts/button.js';
import { count, counted } from '../parts/format.js';
import { ErrorNotice } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { Unavailable } from '../parts/unavailable.js';
import { SimilarNotice, SimilarTab } from '../similar/similar-tab.js';
import { ClassSummary, RegradeReport } from './class-summary.js';
import { ExportTab } from './export-tab.js';
import { HandIn } from './hand-in.js';
import { ASSIGNMENTS_LINK, assignmentLink } from './links.js';
import { PracticeTab, SetupTab } from './setup-tabs.js';
import { StudentTable } from './student-table.js';
import { WorkerStatus } from './worker-status.js';

const TABS = {
  class: 'Class',
  similar: 'Similar programs',
  export: 'Export',
  practice: 'Student practice',
  setup: 'Cases and files',
};
type Tab = keyof typeof TABS;

interface Loaded {
  assignment: AssignmentView;
  rows: SubmissionRow[];
  summary: SummaryView;
  regrade: RegradeView | null;
}

/** The assignment comes first, so once it says that no one is pending, the rest is whole. */
async function load(id: string): Promise<Loaded> {
  const assignment = await getJson<AssignmentView>(`/v1/assignments/${id}`);
  const { links, regradedAt } = assignment;
  const [rows, summary, regrade] = await Promise.all([
    getAll<SubmissionRow>(links.submissions),
    getJson<SummaryView>(`${links.summary}?wait=0`),
    regradedAt === null ? null : getJson<RegradeView>(links.regrade),
  ]);
  return { assignment, rows, summary, regrade };
}

export function AssignmentPage({
  id,
  tab = '',
  query,
}: {
  id: string;
  tab?: string;
  query: URLSearchParams;
}): JSX.Element {
  const { value, error, reload } = useWatched(
    () => load(id),
    ({ assignment }) => assignment.submissions.pending > 0,
  );
  const regrading = useAction();
  if (value === undefined) return <Unavailable what="assignment" error={error} />;

  const { assignment, rows, summary, regrade } = value;
  const { title, handIn, maxScore, submissions, links } = assignment;
  const current = Object.hasOwn(TABS, tab) ? (tab as Tab) : 'class';
  const startRegrade = (): void => regrading.run(() => call(links.regrade, { method: 'POST' }).then(reload));
  return (
    <div class="stack">
      <div class="heading">
        <div>
          <a class="crumb" href={ASSIGNMENTS_LINK}>
            Assignments
          </a>
          <PageHeading text={title} title={`${TABS[current]} · ${title}`} />
          <p class="muted">
            Takes {handIn === 'program' ? 'programs' : 'output files'} · {counted(maxScore, 'point')}
          </p>
        </div>
        {submissions.total > 0 && (
          <Button
            class={submissions.outdated > 0 ? 'primary' : undefined}
            isOff={regrading.isBusy}
            onPress={startRegrade}
          >
            Regrade everyone
          </Button>
        )}
      </div>
      <ErrorNotice error={regrading.error ?? error} />
      <Standing assignment={assignment} />
      {submissions.pending > 0 && <WorkerStatus />}
      <nav class="tabs" aria-label="Views of this assignment">
        {Object.entries(TABS).map(([name, text]) => (
          <a key={name} href={assignmentLink(id, name)} aria-current={name === current ? 'page' : undefined}>
            {text}
          </a>
        ))}
      </nav>
      {current === 'class' && (
        <>
          <HandIn assignment={assignment} onStored={reload} />
          {regrade !== null && <RegradeReport regrade={regrade} />}
          {rows.length > 0 && submissions.pending === 0 && <SimilarNotice key={rows.length} assignmentId={id} />}
          {rows.length > 0 && <ClassSummary assignmentId={id} summary={summary} rows={rows} />}
          {rows.length > 0 && (
            <StudentTable assignment={assignment} rows={rows} review={summary.review} query={query} />
          )}
        </>
      )}
      {current === 'similar' && <SimilarTab assignmentId={id} query={query} />}
      {current === 'export' && <ExportTab assignment={assignment} summary={summary} />}
      {current === 'practice' && <PracticeTab assignment={assignment} onChanged={reload} />}
      {current === 'setup' && <SetupTab assignment={assignment} onChanged={reload} />}
    </div>
  );
}

/** Whatever keeps the grades from being whole and current. */
function Standing({ assignment }: { assignment: AssignmentView }): JSX.Element {
  const { total, pending, outdated } = assignment.submissions;
  return (
    <>
      {!assignment.canGrade && (
        <p class="notice warn">
          This server does not run students' programs. Their work is kept, and a regrade grades it once the server is
          started with <code>--run-programs</code>.
        </p>
      )}
      {outdated > 0 && (
        <p class="notice warn">
          The assignment has changed since {counted(outdated, 'student')} {outdated === 1 ? 'was' : 'were'} graded.
          Regrade to apply the change. Overrides stay.
        </p>
      )}
      {pending > 0 && (
        <label class="notice plain">
          Grading: {count(total - pending)} of {count(total)} done
          <progress value={total - pending} max={total} />
        </label>
      )}
    </>
  );
}
