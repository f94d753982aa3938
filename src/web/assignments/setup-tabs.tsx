// What staff set up once: the link for students' practice, and the assignment's own cases and files.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { AssignmentView } from '../../http/assignment-view.js';
import { call, download, hasToken } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { counted } from '../parts/format.js';
import { ErrorNotice, Status } from '../parts/notices.js';
import { ASSIGNMENTS_LINK, curlLine, practiceLink, serverAddress } from './links.js';

interface Props {
  assignment: AssignmentView;
  onChanged: () => void;
}

export function PracticeTab({ assignment: { practiceKey, links }, onChanged }: Props): JSX.Element {
  const action = useAction();
  const renew = (): void => {
    if (confirm('Make a new key? The link that students have now will stop working.'))
      action.run(() => call(links.practiceKey, { method: 'POST' }).then(onChanged));
  };
  return (
    <section class="card stack">
      <h2>Let students check their own work</h2>
      <p class="muted">
        This link opens the project text, the kit, and a check against the visible cases. It opens nothing else, and
        records no grade.
      </p>
      {!hasToken() && (
        <p class="notice warn">
          This server has no token, so whoever can reach it can read every answer. Start it with PAGELAB_TOKEN before
          you give students its address.
        </p>
      )}
      <a class="copyable" href={practiceLink(practiceKey)}>{`${serverAddress()}/${practiceLink(practiceKey)}`}</a>
      <p class="muted">Or from a terminal:</p>
      <code class="copyable">{curlLine(practiceKey)}</code>
      <div class="row">
        <Button onPress={() => action.run(() => download(links.kit, 'kit.zip'))}>Download the students' kit</Button>
        <Button isOff={action.isBusy} onPress={renew}>
          Renew the key
        </Button>
      </div>
      <ErrorNotice error={action.error} />
    </section>
  );
}

export function SetupTab({ assignment, onChanged }: Props): JSX.Element {
  const { cases, links, submissions, handIn } = assignment;
  const [wasReplaced, setWasReplaced] = useState(false);
  const action = useAction();
  const replace = (files: NamedFile[]): void =>
    action.run(async () => {
      setWasReplaced(false);
      await call(links.self, { method: 'PUT', body: formWith('files', files) });
      setWasReplaced(true);
      onChanged();
    });
  const remove = async (): Promise<void> => {
    if (!confirm(`Delete this assignment, with the work and grades of ${counted(submissions.total, 'student')}?`))
      return;
    await call(links.self, { method: 'DELETE' });
    location.hash = ASSIGNMENTS_LINK;
  };
  return (
    <div class="columns">
      <section class="card stack">
        <h2>{counted(cases.length, 'case')}</h2>
        <ul class="cases">
          {cases.map(({ id, topic, rule, visibility, points }) => (
            <li key={id}>
              <div class="row">
                <code>{id}</code>
                {visibility !== 'visible' && <Status status={visibility.replaceAll('_', ' ')} />}
                {handIn === 'program' && (
                  <small>
                    {topic} · {counted(points, 'point')}
                  </small>
                )}
              </div>
              <p class="muted">{rule}</p>
            </li>
          ))}
        </ul>
      </section>
      <section class="card stack">
        <h2>Change it</h2>
        <p class="muted">
          Download the folder, edit its points, cases or text, and drop it back. Grades stand until you regrade.
        </p>
        <DropZone allowsFolder onFiles={replace}>
          <strong>Drop the edited folder</strong>
        </DropZone>
        <div class="status" role="status">
          {action.isBusy && <p class="muted">Working…</p>}
          {wasReplaced && <p class="notice good">The assignment was replaced.</p>}
        </div>
        <ErrorNotice error={action.error} />
        <div class="row">
          <Button onPress={() => action.run(() => download(links.files, 'assignment.zip'))}>Download the folder</Button>
          <Button onPress={() => action.run(remove)}>Delete the assignment</Button>
        </div>
      </section>
    </div>
  );
}
