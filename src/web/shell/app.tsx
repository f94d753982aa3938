// The frame around every view, and the choice of view.

import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { TOKEN_NEEDED } from '../api/client.js';
import { AssignmentPage } from '../assignments/assignment-page.js';
import { AssignmentsPage } from '../assignments/assignments-page.js';
import { ASSIGNMENTS_LINK } from '../assignments/links.js';
import { ExercisePage } from '../exercise/exercise-page.js';
import { PracticePage } from '../practice/practice-page.js';
import { RunPage } from '../run/run-page.js';
import { StudentPage } from '../student/student-page.js';
import { HomePage } from '../submit/home-page.js';
import { type Route, useRoute } from './route.js';
import { ThemeContext, useTheme } from './theme.js';
import { TokenForm } from './token-form.js';

/** The sections that students use, which need no token. */
const OPEN_SECTIONS = ['exercise', 'practice'];

function viewOf({ path: [section, id, tab, detail], query }: Route): JSX.Element {
  if (section === 'exercise') return <ExercisePage query={query} />;
  if (id === undefined) return section === 'assignments' ? <AssignmentsPage /> : <HomePage />;
  switch (section) {
    case 'runs':
      return <RunPage key={id} runId={id} tab={tab} detail={detail} query={query} />;
    case 'assignments':
      return <AssignmentPage key={id} id={id} tab={tab} query={query} />;
    case 'submissions':
      return <StudentPage key={id} id={id} query={query} />;
    case 'practice':
      return <PracticePage key={id} practiceKey={id} />;
    default:
      return <HomePage key={id} earlierRunId={section === 'again' ? id : undefined} />;
  }
}

export function App(): JSX.Element {
  const route = useRoute();
  const [section = ''] = route.path;
  const [theme, toggleTheme] = useTheme();
  const [needsToken, setNeedsToken] = useState(false);
  useLayoutEffect(() => addEventListener(TOKEN_NEEDED, () => setNeedsToken(true)), []);

  return (
    <ThemeContext.Provider value={theme}>
      <header class="top">
        <a class="brand" href="#/">
          <img src="./logo.svg" alt="" width="26" height="26" /> pagelab
        </a>
        <nav class="row" aria-label="Site">
          {section !== 'practice' && <a href="#/">New run</a>}
          {section !== 'practice' && <a href={ASSIGNMENTS_LINK}>Assignments</a>}
          <a href="#/exercise">Exercises</a>
          <a href="./docs">API</a>
          <button type="button" onClick={toggleTheme}>
            {theme === 'dark' ? 'Light theme' : 'Dark theme'}
          </button>
        </nav>
      </header>
      <main>
        {needsToken && !OPEN_SECTIONS.includes(section) ? (
          <TokenForm onDone={() => setNeedsToken(false)} />
        ) : (
          viewOf(route)
        )}
      </main>
    </ThemeContext.Provider>
  );
}
