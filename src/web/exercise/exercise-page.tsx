// One process on a short string: to watch under several policies, or to practise. It needs no token.

import type { JSX } from 'preact';
import type { Exercise } from '../../report/paging/schemas.js';
import { useFetched } from '../api/hooks.js';
import { Pending } from '../parts/notices.js';
import { PageHeading } from '../parts/page-heading.js';
import { replaceRoute } from '../shell/route.js';
import { exerciseLink, queryOf, stateOf, type View } from './exercise-state.js';
import { Practice } from './practice.js';
import { ProblemForm } from './problem-form.js';
import { Watch } from './watch.js';

export function ExercisePage({ query }: { query: URLSearchParams }): JSX.Element {
  const { problem, view } = stateOf(query);
  const { value: exercise, error, isLoading } = useFetched<Exercise>(`/v1/exercise?${queryOf(problem)}`);
  const isPractice = view.practice !== undefined;
  const show = (next: View): void => replaceRoute(exerciseLink({ ...problem, ...next }));
  const tab = (text: string, practice?: string): JSX.Element => (
    <a
      href={exerciseLink({ ...problem, practice })}
      aria-current={isPractice === (practice !== undefined) ? 'page' : undefined}
    >
      {text}
    </a>
  );

  return (
    <div class="stack">
      <div>
        <PageHeading text="Page replacement" title={isPractice ? 'Practise page replacement' : 'Page replacement'} />
        <p class="muted">One process and its frames. The address holds all that you see, so it can go on a slide.</p>
      </div>
      <ProblemForm
        problem={problem}
        drawn={isLoading ? undefined : exercise?.string}
        onChange={(next) => {
          location.hash = exerciseLink({ ...next, practice: view.practice });
        }}
      />
      {exercise === undefined ? (
        <Pending error={error} />
      ) : (
        <div class="stack" aria-busy={isLoading}>
          <nav class="tabs" aria-label="Ways to use this string">
            {tab('Watch')}
            {tab('Practise', view.practice ?? exercise.tables[0]!.policy)}
          </nav>
          {isPractice ? (
            <Practice exercise={exercise} view={view} onChange={show} />
          ) : (
            <Watch exercise={exercise} view={view} onChange={show} />
          )}
        </div>
      )}
    </div>
  );
}
