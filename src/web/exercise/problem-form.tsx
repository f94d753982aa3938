// Choosing the string, typed or drawn from a seed, with its frames and policies.

import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { type Problem, queryOf } from './exercise-state.js';

/** Whether each is chosen when the address names none. */
const POLICIES: Record<PolicyName, boolean> = {
  fifo: true,
  lru: true,
  clock: true,
  opt: true,
  nru: false,
  mru: false,
  random: false,
};
const NAMES = Object.keys(POLICIES) as PolicyName[];
const FORMS = ['pages', 'letters', 'codes', 'hex', 'lackey', 'decimal'];
const SEEDS = 100_000;

interface Props {
  problem: Problem;
  /** The string that the problem's seed gave, once that is known. */
  drawn?: string;
  onChange: (problem: Problem) => void;
}

export function ProblemForm({ problem, drawn, onChange }: Props): JSX.Element {
  const [draft, setDraft] = useState(problem);
  useLayoutEffect(() => setDraft(problem), [queryOf(problem)]);
  const chosen = draft.policy?.toLowerCase().split(',') ?? NAMES.filter((name) => POLICIES[name]);
  const edit = (change: Problem): void => setDraft({ ...draft, ...change });
  const withSeed = (seed: string): Problem => ({ ...draft, seed, string: undefined });
  const toggle = (toggled: PolicyName): void => {
    const policy = NAMES.filter((name) => chosen.includes(name) !== (name === toggled)).join(',');
    if (policy !== '') onChange({ ...draft, policy });
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    onChange(draft);
  };
  // The string is in a textarea, so that a pasted trace keeps its lines and its header. Enter still submits.
  const submitOnEnter = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) submit(event);
  };

  return (
    <form class="card stack" onSubmit={submit}>
      <div class="row ends">
        <label class="field string">
          Reference string
          <textarea
            rows={1}
            required={draft.seed === undefined}
            spellcheck={false}
            autocomplete="off"
            autocapitalize="off"
            placeholder="7 0 1 2, A B C or r1 w2"
            value={draft.string ?? (draft.seed === problem.seed ? (drawn ?? '') : '')}
            onInput={(event) => edit({ string: event.currentTarget.value, seed: undefined, length: undefined })}
            onKeyDown={submitOnEnter}
          />
        </label>
        <label class="field">
          or seed
          <input
            class="short"
            autocomplete="off"
            value={draft.seed ?? ''}
            onInput={({ currentTarget: { value } }) =>
              value === '' ? edit({ seed: undefined, length: undefined, string: drawn }) : setDraft(withSeed(value))
            }
          />
        </label>
        <label class="field">
          Frames
          <input
            class="shorter"
            type="number"
            min={1}
            value={draft.frames ?? ''}
            placeholder="3"
            onInput={(event) => edit({ frames: event.currentTarget.value || undefined })}
          />
        </label>
        <button type="submit" class="primary">
          Show
        </button>
        <button type="button" onClick={() => onChange(withSeed(String(Math.floor(Math.random() * SEEDS))))}>
          Draw a string
        </button>
      </div>
      <div class="heading">
        <div class="row policies" role="group" aria-label="Policies">
          {NAMES.map((name) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={chosen.includes(name)}
                disabled={chosen.length === 1 && chosen[0] === name}
                onChange={() => toggle(name)}
              />{' '}
              {name}
            </label>
          ))}
        </div>
        <details open={problem.form !== undefined || problem.pageSize !== undefined}>
          <summary>For addresses</summary>
          <div class="row ends">
            <label class="field">
              pageSize
              <input
                class="short"
                value={draft.pageSize ?? ''}
                onInput={(event) => edit({ pageSize: event.currentTarget.value || undefined })}
              />
            </label>
            <label class="field">
              form
              <select
                value={draft.form ?? ''}
                onChange={(event) => edit({ form: event.currentTarget.value || undefined })}
              >
                <option value="">told from the string</option>
                {FORMS.map((form) => (
                  <option key={form}>{form}</option>
                ))}
              </select>
            </label>
          </div>
        </details>
      </div>
    </form>
  );
}
