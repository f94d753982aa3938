import type { JSX } from 'preact';
import type { List } from '../../http/api.js';
import type { SettingView } from '../../http/routes/settings.js';
import type { RunView } from '../../http/run-view.js';
import { useFetched } from '../api/hooks.js';
import { Pending } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { EarlierRuns } from './earlier-runs.js';
import { SubmitForm } from './submit-form.js';

export function HomePage({ earlierRunId }: { earlierRunId?: string }): JSX.Element {
  const settings = useFetched<List<SettingView>>('/v1/settings');
  const earlier = useFetched<RunView>(earlierRunId === undefined ? null : `/v1/runs/${earlierRunId}`);
  const error = settings.error ?? earlier.error;
  return (
    <>
      <div class="intro">
        <PageHeading text="Watch demand paging at work" title="New run" />
        <p class="muted">
          Simulate a job mix exactly, step through its page faults, compare policies, and grade a student's output.
        </p>
      </div>
      <div class="columns">
        {settings.value === undefined || earlier.isLoading || error !== undefined ? (
          <Pending error={error} />
        ) : (
          <SubmitForm settings={settings.value.items} earlier={earlier.value} />
        )}
        <EarlierRuns />
      </div>
    </>
  );
}
