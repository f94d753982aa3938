// The frame around every view, and the choice of view.

import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { TOKEN_NEEDED } from '../api/client.js';
import { ExercisePage } from '../exercise/exercise-page.js';
import { RunPage } from '../run/run-page.js';
import { HomePage } from '../submit/home-page.js';
import { useRoute } from './route.js';
import { ThemeContext, useTheme } from './theme.js';
import { TokenForm } from './token-form.js';

export function App(): JSX.Element {
  const { path, query } = useRoute();
  const [section, runId, tab, detail] = path;
  const [theme, toggleTheme] = useTheme();
  const [needsToken, setNeedsToken] = useState(false);
  useLayoutEffect(() => addEventListener(TOKEN_NEEDED, () => setNeedsToken(true)), []);

  const view =
    section === 'exercise' ? (
      <ExercisePage query={query} />
    ) : section === 'runs' && runId !== undefined ? (
      <RunPage key={runId} runId={runId} tab={tab} detail={detail} query={query} />
    ) : (
      <HomePage key={runId} earlierRunId={section === 'again' ? runId : undefined} />
    );
  return (
    <ThemeContext.Provider value={theme}>
      <header class="top">
        <a class="brand" href="#/">
          <img src="./logo.svg" alt="" width="26" height="26" /> pagelab
        </a>
        <nav class="row" aria-label="Site">
          <a href="#/">New run</a>
          <a href="#/exercise">Exercises</a>
          <a href="./docs">API</a>
          <button type="button" onClick={toggleTheme}>
            {theme === 'dark' ? 'Light theme' : 'Dark theme'}
          </button>
        </nav>
      </header>
      <main>{needsToken && section !== 'exercise' ? <TokenForm onDone={() => setNeedsToken(false)} /> : view}</main>
    </ThemeContext.Provider>
  );
}
