import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { hasToken, setToken } from '../api/client.js';
import { PageHeading } from '../parts/page-heading.js';

export function TokenForm({ onDone }: { onDone: () => void }): JSX.Element {
  const [token, setText] = useState('');
  const submit = (event: Event): void => {
    event.preventDefault();
    setToken(token.trim());
    onDone();
  };
  return (
    <form class="card narrow stack" onSubmit={submit}>
      <PageHeading text="This server needs its token" />
      <p class="muted">It is the value of PAGELAB_TOKEN, or the one that the server printed when it started.</p>
      {hasToken() && (
        <p class="notice bad" role="alert">
          That token was not accepted.
        </p>
      )}
      <label class="field">
        Token
        <input
          type="password"
          required
          pattern="\s*[!-~]+\s*"
          autocomplete="off"
          value={token}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="primary">
        Continue
      </button>
      <p class="muted">
        The <a href="#/exercise">page replacement exercises</a> need none.
      </p>
    </form>
  );
}
