// One run: its heading and actions, then its progress or its views.

import type { JSX } from 'preact';
import type { RunView } from '../../http/run-view.js';
import { call, download } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { ComparePage } from '../compare/compare-page.js';
import { GradePage } from '../grade/grade-page.js';
import { dateTime, percent, runTitle } from '../parts/format.js';
import { ErrorNotice, ProblemList, Status } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { Unavailable } from '../parts/unavailable.js';
import { runLink } from '../shell/route.js';
import { stepAddressOf } from '../steps/step-link.js';
import { StepsPage } from '../steps/steps-page.js';
import { Overview } from './overview.js';
import { type FinishedRun, useRun } from './use-run.js';

const TABS = {
  overview: 'Overview',
  faults: 'Step through faults',
  policies: 'Compare policies',
  grade: 'Grade a student',
};
type Tab = keyof typeof TABS;

interface Props {
  runId: string;
  tab?: string;
  detail?: string;
  query: URLSearchParams;
}

export function RunPage({ runId, tab = '', detail, query }: Props): JSX.Element {
  const { run, error } = useRun(runId);
  const action = useAction();
  if (run === undefined) return <Unavailable what="run" error={error} />;

  const { links, summary, warnings } = run;
  const current = Object.hasOwn(TABS, tab) ? (tab as Tab) : 'overview';
  const name = runTitle(run.id, run.label);
  const remove = async (): Promise<void> => {
    if (!confirm('Delete this run, with its input and its grades?')) return;
    await call(links.self, { method: 'DELETE' });
    location.hash = '#/';
  };
  const button = (text: string, work: () => Promise<unknown>): JSX.Element => (
    <button type="button" onClick={() => action.run(work)}>
      {text}
    </button>
  );
  return (
    <div class="stack">
      <div class="heading">
        <div>
          <PageHeading text={name} title={`${summary === null ? run.status : TABS[current]} · ${name}`} />
          <p class="muted">
            <Status status={run.status} /> {dateTime(run.createdAt)} · policy {run.config.policy} · {run.config.frames}{' '}
            frames
          </p>
        </div>
        <div class="row">
          {summary !== null && button('Download mem_stat', () => download(links.memStat, 'mem_stat'))}
          {summary !== null && button('Download trace', () => download(links.trace, 'trace'))}
          {run.finishedAt === null && button('Cancel', () => call(links.cancel, { method: 'POST' }))}
          <a class="button" href={`#/again/${run.id}`}>
            Change settings
          </a>
          {button('Delete', remove)}
        </div>
      </div>
      <ErrorNotice error={action.error ?? error} />
      {warnings.length > 0 && (
        <details class="notice warn">
          <summary>Notes on the input ({warnings.length})</summary>
          <ProblemList problems={warnings} />
        </details>
      )}
      {summary === null ? (
        <Unfinished run={run} />
      ) : (
        <Views run={{ ...run, summary }} current={current} detail={detail} query={query} />
      )}
    </div>
  );
}

function Unfinished({ run }: { run: RunView }): JSX.Element {
  if (run.status === 'failed')
    return (
      <p class="notice bad" role="alert">
        {run.error}
      </p>
    );
  if (run.status === 'cancelled') return <p class="card empty">This run was cancelled, so it has no results.</p>;
  return (
    <label class="card stack">
      {run.status === 'queued'
        ? 'Waiting for a worker…'
        : `Simulating: ${percent(run.progress)} of the references are done.`}
      <progress value={run.progress} />
    </label>
  );
}

function Views({
  run,
  current,
  detail,
  query,
}: { run: FinishedRun; current: Tab } & Pick<Props, 'detail' | 'query'>): JSX.Element {
  return (
    <>
      <nav class="tabs" aria-label="Views of this run">
        {Object.entries(TABS).map(([name, title]) => (
          <a key={name} href={runLink(run.id, name)} aria-current={name === current ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      {current === 'overview' && <Overview run={run} />}
      {current === 'faults' && <StepsPage run={run} address={stepAddressOf(detail, query)} />}
      {current === 'policies' && <ComparePage run={run} />}
      {current === 'grade' && <GradePage run={run} gradeId={detail} />}
    </>
  );
}
