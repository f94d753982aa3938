// Choosing a bundle and its settings, and starting a run.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SettingView } from '../../http/routes/settings.js';
import type { RunView } from '../../http/run-view.js';
import { call, getJson } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { DropZone, type NamedFile } from '../parts/drop-zone.js';
import { ErrorNotice } from '../parts/notices.js';
import { runLink } from '../shell/route.js';
import { configOf, type Draft, SettingsForm, textOf } from './settings-form.js';

const EXAMPLE = '/v1/generate?seed=example&jobs=16';
const MAIN_SETTINGS: SettingView['key'][] = ['policy', 'frames', 'framesPerJob'];
const NAMES_SHOWN = 4;

interface Props {
  settings: SettingView[];
  /** A run whose input and settings are the starting point. */
  earlier?: RunView;
}

function draftOf(run: RunView, settings: SettingView[]): Draft {
  const changed = settings.filter(({ key, default: fallback }) => textOf(run.config[key]) !== textOf(fallback));
  return Object.fromEntries(changed.map(({ key }) => [key, textOf(run.config[key])]));
}

export function SubmitForm({ settings, earlier }: Props): JSX.Element {
  const [files, setFiles] = useState<NamedFile[]>([]);
  const [label, setLabel] = useState(earlier?.label ?? '');
  const [draft, setDraft] = useState<Draft>(earlier === undefined ? {} : draftOf(earlier, settings));
  const action = useAction();

  /** @param source The chosen files, or the path of a zip on the server. */
  const start = (source: NamedFile[] | string, name: string): void =>
    action.run(async () => {
      const form = new FormData();
      const bundle =
        typeof source === 'string' ? [{ name: 'bundle.zip', content: await (await call(source)).blob() }] : source;
      for (const file of bundle) form.append('files', file.content, file.name);
      form.set('config', JSON.stringify(configOf(draft, settings)));
      form.set('label', name);
      location.hash = runLink((await getJson<RunView>('/v1/runs?wait=0.3', { method: 'POST', body: form })).id);
    });
  const source = files.length > 0 ? files : earlier?.links.input;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (source !== undefined && !action.isBusy) start(source, label);
  };

  return (
    <form class="card stack" onSubmit={submit}>
      <h2>New run</h2>
      <DropZone allowsFolder onFiles={setFiles}>
        <strong>
          {files.length > 0
            ? `${files.length} ${files.length === 1 ? 'file' : 'files'} chosen`
            : earlier === undefined
              ? 'Drop a bundle here'
              : "Using the earlier run's input"}
        </strong>
        <p class="muted">
          {files.length === 0
            ? 'arrivals and its reference strings: as files, a folder, or a zip or tar'
            : files
                .slice(0, NAMES_SHOWN)
                .map(({ name }) => name)
                .join(', ') + (files.length > NAMES_SHOWN ? ', …' : '')}
        </p>
      </DropZone>
      <label class="field">
        Label (optional)
        <input value={label} maxLength={200} onInput={(event) => setLabel(event.currentTarget.value)} />
      </label>
      <SettingsForm settings={settings} mainKeys={MAIN_SETTINGS} draft={draft} onChange={setDraft} />
      <ErrorNotice error={action.error} />
      <div class="row">
        <button type="submit" class="primary" aria-disabled={source === undefined || action.isBusy}>
          Run
        </button>
        <Button isOff={action.isBusy} onPress={() => start(EXAMPLE, label || 'Example')}>
          Try the example
        </Button>
        {action.isBusy && (
          <span class="muted" role="status">
            Sending and checking the files…
          </span>
        )}
      </div>
    </form>
  );
}
