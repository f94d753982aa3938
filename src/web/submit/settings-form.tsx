// The machine's settings as a form, built from the server's own list. An empty field means the default.

import type { JSX } from 'preact';
import type { SettingView } from '../../http/routes/settings.js';

/** The text typed for each setting that was changed. */
export type Draft = Partial<Record<SettingView['key'], string>>;

export function textOf(value: SettingView['default']): string {
  return Array.isArray(value) ? value.join(', ') : String(value ?? 'none');
}

/** Text that is no number goes as it is, so that the server can say what is wrong with it. */
export function configOf(draft: Draft, settings: SettingView[]): Record<string, unknown> {
  const scalar = (text: string): unknown =>
    /^(\d+|true|false)$/.test(text) ? JSON.parse(text.replace(/^0+(?=\d)/, '')) : text === 'none' ? null : text;
  const given = settings.filter(({ key }) => (draft[key] ?? '').trim() !== '');
  return Object.fromEntries(
    given.map(({ key, default: fallback }) => {
      const text = draft[key]!.trim();
      return [key, Array.isArray(fallback) ? text.split(/[\s,]+/).map(scalar) : scalar(text)];
    }),
  );
}

interface Props {
  settings: SettingView[];
  /** Those that are always shown. The rest are folded away. */
  mainKeys: SettingView['key'][];
  draft: Draft;
  onChange: (draft: Draft) => void;
}

export function SettingsForm({ settings, mainKeys, draft, onChange }: Props): JSX.Element {
  const field = (setting: SettingView): JSX.Element => (
    <Field
      key={setting.key}
      setting={setting}
      text={draft[setting.key] ?? ''}
      onChange={(text) => onChange({ ...draft, [setting.key]: text })}
    />
  );
  const others = settings.filter(({ key }) => !mainKeys.includes(key));
  const changed = others.filter(({ key }) => draft[key]).length;
  return (
    <>
      <div class="fields">{mainKeys.map((wanted) => field(settings.find(({ key }) => key === wanted)!))}</div>
      <details>
        <summary>More settings{changed > 0 && ` (${changed} changed)`}</summary>
        <div class="fields">{others.map(field)}</div>
      </details>
    </>
  );
}

function Field({
  setting,
  text,
  onChange,
}: {
  setting: SettingView;
  text: string;
  onChange: (text: string) => void;
}): JSX.Element {
  const fallback = textOf(setting.default);
  const id = `setting-${setting.key}`;
  const common = { id, value: text, 'aria-describedby': `${id}-help` };
  return (
    <div class="field">
      <label for={id}>{setting.key}</label>
      {setting.choices === null ? (
        <input
          {...common}
          placeholder={`${fallback} (default)`}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      ) : (
        <select {...common} onChange={(event) => onChange(event.currentTarget.value)}>
          {setting.choices.map(String).map((choice) => (
            <option key={choice} value={choice === fallback ? '' : choice}>
              {choice === fallback ? `${choice} (default)` : choice}
            </option>
          ))}
        </select>
      )}
      <small id={`${id}-help`}>{setting.description}</small>
    </div>
  );
}
