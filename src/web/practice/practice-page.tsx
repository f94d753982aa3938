// What a student sees with a practice key: the project text, the kit, and a check of their own work.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { PracticeCheck, PracticeView } from '../../http/routes/practice.js';
import { StudentFeedback } from '../../markup/student-feedback.js';
import { call, getJson, save } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { useWatched } from '../api/use-watched.js';
import { curlLine } from '../assignments/links.js';
import { Button } from '../parts/button.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { ErrorNotice } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { Unavailable } from '../parts/unavailable.js';
import { ProjectTextCard } from './project-text.js';

/** The server records no check, so the last one is kept by this tab, to survive a reload. */
function useLastCheck(practiceKey: string): [PracticeCheck | null, (check: PracticeCheck | null) => void] {
  const name = `pagelab-feedback-${practiceKey}`;
  const [check, setCheck] = useState(() => JSON.parse(sessionStorage.getItem(name) ?? 'null') as PracticeCheck | null);
  const keep = (latest: PracticeCheck | null): void => {
    setCheck(latest);
    sessionStorage.setItem(name, JSON.stringify(latest));
  };
  return [check, keep];
}

export function PracticePage({ practiceKey }: { practiceKey: string }): JSX.Element {
  const headers = { authorization: `Bearer ${practiceKey}` };
  const { value: practice, error } = useWatched(
    () => getJson<PracticeView>('/v1/practice', { headers }),
    () => false,
  );
  const [check, keepCheck] = useLastCheck(practiceKey);
  const [checking, fetching] = [useAction(), useAction()];
  if (practice === undefined) return <Unavailable what="assignment" error={error} />;

  const { title, handIn, handout, handoutHtml, canGrade } = practice;
  const take = (files: NamedFile[]): void =>
    checking.run(async () => {
      keepCheck(null);
      keepCheck(
        await getJson('/v1/practice/check?format=json', { method: 'POST', headers, body: formWith('files', files) }),
      );
    });
  const saveKit = async (): Promise<void> =>
    save(await (await call('/v1/practice/kit', { headers })).blob(), 'kit.zip');

  return (
    <div class="stack">
      <div class="heading">
        <div>
          <PageHeading text={title} title={`Practice · ${title}`} />
          <p class="muted">Check your work before it is due. This records nothing, and does not hand it in.</p>
        </div>
        <Button onPress={() => fetching.run(saveKit)}>Download the kit: text, cases and starter code</Button>
      </div>
      <ErrorNotice error={fetching.error} />
      <div class={handout === '' ? undefined : 'columns even top-aligned'}>
        <div class="stack">
          <section class="card stack">
            <h2>Check your work</h2>
            {canGrade ? (
              <DropZone allowsFolder onFiles={take}>
                <strong>Drop your {handIn === 'program' ? 'source code' : 'mem_stat and trace together'}</strong>
                <p class="muted">As files, a folder or a zip</p>
              </DropZone>
            ) : (
              <p class="notice warn">
                This server does not run programs, so it cannot check yours. Tell the course staff.
              </p>
            )}
            <details>
              <summary>From a terminal</summary>
              <code class="copyable opened">{curlLine(practiceKey)}</code>
            </details>
            <p class="muted status" role="status">
              {checking.isBusy && 'Checking… Others may be ahead of you.'}
              {check !== null && <span class="unseen">The check is done.</span>}
            </p>
            <ErrorNotice error={checking.error} />
          </section>
          {check !== null && <StudentFeedback view={check.details} />}
        </div>
        {handout !== '' && <ProjectTextCard html={handoutHtml} headers={headers} />}
      </div>
    </div>
  );
}
