// What a student sees with a practice key: the project text, the kit, and a check of their own work.

import type { JSX } from 'preact';
import type { PracticeView } from '../../http/routes/practice.js';
import { StudentFeedback } from '../../markup/student-feedback.js';
import { call, getJson, save } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { useWatched } from '../api/use-watched.js';
import { curlLine, practiceLink, serverAddress } from '../assignments/links.js';
import { Button } from '../parts/button.js';
import { DropZone } from '../parts/drop-zone.js';
import { ErrorNotice } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { Unavailable } from '../parts/unavailable.js';
import { ProjectTextCard } from './project-text.js';
import { useCheck } from './use-check.js';

export function PracticePage({ practiceKey }: { practiceKey: string }): JSX.Element {
  const headers = { authorization: `Bearer ${practiceKey}` };
  const { value: practice, error } = useWatched(
    () => getJson<PracticeView>('/v1/practice', { headers }),
    () => false,
  );
  const { progress, isSending, error: checkError, send } = useCheck(practiceKey);
  const fetching = useAction();
  if (practice === undefined) return <Unavailable what="assignment" error={error} />;

  const { title, handIn, handout, handoutHtml, canGrade } = practice;
  const saveKit = async (): Promise<void> =>
    save(await (await call('/v1/practice/kit', { headers })).blob(), 'kit.zip');

  return (
    <div class="stack">
      <div class="heading">
        <div>
          <PageHeading text={title} title={`Practice · ${title}`} />
          <p class="muted">Check your work before it is due. This records nothing, and does not hand it in.</p>
        </div>
        <Button onPress={() => fetching.run(saveKit)}>Download the kit</Button>
      </div>
      <ErrorNotice error={fetching.error} />
      <div class={handout === '' ? undefined : 'columns even top-aligned'}>
        <div class="stack">
          <section class="card stack">
            <h2>Check your work</h2>
            {canGrade ? (
              <DropZone allowsFolder onFiles={send}>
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
              <p class="muted">Or, with pagelab installed, in the folder of your work:</p>
              <code class="copyable opened">{`pagelab check --server '${serverAddress()}/${practiceLink(practiceKey)}' .`}</code>
            </details>
            <p class="muted status" role="status">
              {isSending && 'Sending…'}
              <span class={progress?.status === 'done' ? 'unseen' : undefined}>{progress?.message}</span>
            </p>
            {progress?.status === 'running' && (
              <progress aria-label="Cases done" value={progress.casesDone} max={progress.casesTotal} />
            )}
            <ErrorNotice error={checkError} />
          </section>
          {progress?.feedback && <StudentFeedback view={progress.feedback.details} />}
        </div>
        {handout !== '' && <ProjectTextCard html={handoutHtml} headers={headers} />}
      </div>
    </div>
  );
}
