// The form for a new assignment's numbers and points, with its project text beside it.

import type { JSX, TargetedSubmitEvent } from 'preact';
import { useState } from 'preact/hooks';
import type { List } from '../../http/api.js';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { AssignmentPreview } from '../../http/routes/project.js';
import type { SettingView } from '../../http/routes/settings.js';
import { getJson } from '../api/client.js';
import { type Fetched, useAction, useFetched } from '../api/hooks.js';
import { DropZone, formWith, type NamedFile } from '../parts/drop-zone.js';
import { counted } from '../parts/format.js';
import { ErrorNotice, Pending } from '../parts/notices.js';
import { ProjectText } from '../practice/project-text.js';
import { configOf, type Draft, SettingsForm } from '../submit/settings-form.js';
import { assignmentLink } from './links.js';

type HandIn = AssignmentView['handIn'];

const HAND_INS: [HandIn, name: string, meaning: string][] = [
  ['program', 'Their program', 'It is built, and run on small cases that are each about one rule.'],
  ['output', 'Their two output files', 'mem_stat and trace for one input, in any layout.'],
];

/** The other settings are rarely changed, and are folded away. */
const MAIN_SETTINGS: SettingView['key'][] = [
  'policy',
  'frames',
  'pageSize',
  'pageTableEntries',
  'allocationDivisor',
  'maxJobs',
  'quanta',
  'turns',
  'instructionTime',
  'ioTime',
  'pageFaultTime',
  'snapshotEvery',
];

/** The seed gives the hidden cases too, so it should be one that no student can guess. */
const randomSeed = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');

/** Stores an assignment, and goes to its page. */
export async function createAssignment(form: FormData): Promise<void> {
  location.hash = assignmentLink((await getJson<AssignmentView>('/v1/assignments', { method: 'POST', body: form })).id);
}

export function NewAssignment(): JSX.Element {
  const settings = useFetched<List<SettingView>>('/v1/settings').value?.items;
  const [title, setTitle] = useState('Phase II');
  const [handIn, setHandIn] = useState<HandIn>('program');
  const [seed, setSeed] = useState(randomSeed);
  const [draft, setDraft] = useState<Draft>({});
  const [typedPoints, setTypedPoints] = useState<Record<string, string>>();
  const [input, setInput] = useState<NamedFile[]>([]);
  const action = useAction();

  const config = configOf(draft, settings ?? []);
  const topics = handIn === 'program' && typedPoints !== undefined ? numbersOf(typedPoints) : undefined;
  const recipe = { title, handIn, seed, config, topics };
  const preview = useFetched<AssignmentPreview>('/v1/assignments/preview', JSON.stringify(recipe));
  const points = typedPoints ?? (preview.value?.handIn === 'program' ? preview.value.points : undefined);

  const submit = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = formWith('files', input);
    for (const [name, value] of Object.entries(recipe))
      if (value !== undefined) form.set(name, typeof value === 'string' ? value : JSON.stringify(value));
    if (!action.isBusy) action.run(() => createAssignment(form));
  };
  return (
    <div class="columns even top-aligned">
      <form class="card stack" onSubmit={submit}>
        <h2>New assignment</h2>
        <label class="field">
          Title
          <input required maxLength={200} value={title} onInput={(event) => setTitle(event.currentTarget.value)} />
        </label>
        <HandInChoice chosen={handIn} onChange={setHandIn} />
        <h3>The machine</h3>
        <p class="muted">The defaults are those of a course from 2017, whose solutions are public. Change a few.</p>
        {settings !== undefined && (
          <SettingsForm settings={settings} mainKeys={MAIN_SETTINGS} draft={draft} onChange={setDraft} />
        )}
        {handIn === 'program' && points !== undefined && <PointsFields points={points} onChange={setTypedPoints} />}
        <details>
          <summary>Seed, or your own input</summary>
          <div class="stack opened">
            <label class="field">
              Seed
              <input maxLength={200} value={seed} onInput={(event) => setSeed(event.currentTarget.value)} />
              <small>The same seed gives the same cases, hidden ones too, so keep it from students.</small>
            </label>
            <DropZone allowsFolder onFiles={setInput}>
              <strong>
                {input.length === 0 ? 'Your own input (optional)' : `${counted(input.length, 'file')} chosen`}
              </strong>
              <p class="muted">arrivals and its reference strings, if your students already have them</p>
            </DropZone>
          </div>
        </details>
        <ErrorNotice error={action.error} />
        <div class="row">
          <button type="submit" class="primary" aria-disabled={action.isBusy}>
            Make it
          </button>
          <span class="muted" role="status">
            {action.isBusy && 'Making and checking its cases…'}
          </span>
        </div>
      </form>
      <Preview {...preview} />
    </div>
  );
}

function numbersOf(texts: Record<string, string>): Record<string, number> {
  return Object.fromEntries(Object.entries(texts).map(([topic, text]) => [topic, Number(text)]));
}

function HandInChoice({ chosen, onChange }: { chosen: HandIn; onChange: (handIn: HandIn) => void }): JSX.Element {
  return (
    <fieldset class="choices">
      <legend>Students hand in</legend>
      {HAND_INS.map(([value, name, meaning]) => (
        <label key={value}>
          <input type="radio" name="handIn" checked={value === chosen} onChange={() => onChange(value)} />
          <span>
            {name} <small>{meaning}</small>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

interface PointsProps {
  points: Record<string, string | number>;
  onChange: (typed: Record<string, string>) => void;
}

function PointsFields({ points, onChange }: PointsProps): JSX.Element {
  const texts = Object.fromEntries(Object.entries(points).map(([topic, value]) => [topic, String(value)]));
  const total = Object.values(numbersOf(texts)).reduce((sum, value) => sum + value, 0);
  return (
    <>
      <h3>Points: {Number(total.toFixed(2))} in all</h3>
      <div class="fields points">
        {Object.entries(texts).map(([topic, text]) => (
          <label key={topic} class="field">
            {topic}
            <input
              type="number"
              min={0}
              step="any"
              value={text}
              onInput={(event) => onChange({ ...texts, [topic]: event.currentTarget.value })}
            />
          </label>
        ))}
      </div>
    </>
  );
}

function Preview({ value, error, isLoading }: Fetched<AssignmentPreview>): JSX.Element {
  return (
    <section class="card stack scroll preview" tabIndex={0} aria-label="The project text" aria-busy={isLoading}>
      <h2>What students will read</h2>
      {value === undefined && <Pending error={error} />}
      {value?.untested.map(({ rule, reason }) => (
        <p key={rule} class="notice warn">
          No case tests {rule}, because {reason}. Its points go to the other cases.
        </p>
      ))}
      {value !== undefined && <ProjectText html={value.handoutHtml} />}
    </section>
  );
}
