// The earlier or public solutions that a class is compared with: adding, listing and removing them.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SolutionList } from '../../http/routes/similar.js';
import type { Problem } from '../../input/problem-schema.js';
import { call, getJson } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { useWatched } from '../api/use-watched.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { counted } from '../parts/format.js';
import { ErrorNotice, ProblemList } from '../parts/notices.js';

export function Solutions({ assignmentId, onChanged }: { assignmentId: string; onChanged: () => void }): JSX.Element {
  const path = `/v1/assignments/${assignmentId}/solutions`;
  const { value, error, reload } = useWatched(
    () => getJson<SolutionList>(path),
    () => false,
  );
  const [warnings, setWarnings] = useState<Problem[]>([]);
  const action = useAction();
  const change = (request: () => Promise<unknown>): void =>
    action.run(async () => {
      setWarnings([]);
      await request();
      reload();
      onChanged();
    });
  const add = (files: NamedFile[]): void =>
    change(async () => {
      const added = await getJson<SolutionList>(path, { method: 'POST', body: formWith('files', files) });
      setWarnings(added.warnings ?? []);
    });
  const removeButton = (target: string, text: JSX.Element | string): JSX.Element => (
    <Button isOff={action.isBusy} onPress={() => change(() => call(target, { method: 'DELETE' }))}>
      {text}
    </Button>
  );

  const items = value?.items ?? [];
  return (
    <section class="card stack" aria-label="Earlier and public solutions">
      <h2>Earlier and public solutions</h2>
      <DropZone allowsFolder onFiles={add}>
        <div>
          <strong>Drop solutions to compare with</strong>
          <p class="muted">An earlier term's download, a folder for each solution, or one program. None is graded.</p>
        </div>
      </DropZone>
      <div class="status" role="status">
        {action.isBusy && <p class="muted">Saving…</p>}
        {warnings.length > 0 && (
          <div class="notice warn">
            These were skipped: <ProblemList problems={warnings} />
          </div>
        )}
      </div>
      <ErrorNotice error={action.error ?? error} />
      {items.length > 0 && (
        <details>
          <summary>Comparing with {counted(items.length, 'solution')}</summary>
          <ul class="solutions">
            {items.map(({ id, name }) => (
              <li key={id}>
                <span class="wraps">{name}</span>
                {removeButton(
                  `${path}/${id}`,
                  <>
                    Remove<span class="unseen"> {name}</span>
                  </>,
                )}
              </li>
            ))}
          </ul>
          {items.length > 1 && removeButton(path, 'Remove all')}
        </details>
      )}
    </section>
  );
}
