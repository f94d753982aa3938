// What staff decide for a student: a score and a comment, and how their work is to be read or run.

import type { JSX, TargetedSubmitEvent } from 'preact';
import { useState } from 'preact/hooks';
import type { AssignmentView } from '../../http/assignment-view.js';
import type { SubmissionView } from '../../http/submission-view.js';
import type { GivenLayout } from '../../submission/layout-schema.js';
import { call } from '../api/client.js';
import { useAction } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { ErrorNotice } from '../parts/notices.js';

const LAYOUT_FIELDS: Record<keyof GivenLayout, [label: string, example: string]> = {
  trace: ['A row of their trace', 'jobId, placed, replaced, frame, status'],
  memStat: ['A job in their mem_stat', 'Job {jobId} had {faults} faults'],
  utilization: ['Their line on memory use', 'free {free} used {occupied}'],
};

interface Props {
  submission: SubmissionView;
  assignment: AssignmentView;
  onChanged: () => void;
}

const isTemplate = (text: string): boolean => text.includes('{');
const textOf = (form: FormData, name: string): string => ((form.get(name) as string | null) ?? '').trim();

function layoutOf(form: FormData): GivenLayout | null {
  const given = Object.keys(LAYOUT_FIELDS).flatMap((name) => {
    const text = textOf(form, name);
    return text === '' ? [] : [[name, text.split(isTemplate(text) ? /\s*\n\s*/ : /[\s,]+/).filter(Boolean)]];
  });
  return given.length === 0 ? null : (Object.fromEntries(given) as GivenLayout);
}

function layoutText(forms: string | string[] = []): string {
  const entries = [forms].flat();
  return entries.join(entries.some(isTemplate) ? '\n' : ', ');
}

export function Decision({ submission, assignment, onChanged }: Props): JSX.Element {
  const { score, computedScore, override, needsReview, givenLayout, command, links } = submission;
  const maxScore = submission.maxScore ?? assignment.maxScore;
  const computedMaxScore = submission.computedMaxScore ?? assignment.maxScore;
  const [draft, setDraft] = useState({ score: String(override?.score ?? ''), comment: override?.comment ?? '' });
  const [isSaved, setIsSaved] = useState(false);
  const action = useAction();
  // As the service does, a changed score is out of the grade's total, and an unchanged one keeps its own.
  const draftTotal = draft.score === String(override?.score) ? maxScore : computedMaxScore;

  const patch = (adjustment: object): void =>
    action.run(async () => {
      setIsSaved(false);
      await call(links.self, { method: 'PATCH', body: JSON.stringify(adjustment) });
      setIsSaved('override' in adjustment);
      onChanged();
    });
  const edit = (changes: Partial<typeof draft>): void => {
    setDraft({ ...draft, ...changes });
    setIsSaved(false);
  };
  const decide = (decided: typeof draft): void => {
    setDraft(decided);
    const given = { score: decided.score === '' ? null : Number(decided.score), comment: decided.comment.trim() };
    patch({ override: given.score === null && given.comment === '' ? null : given });
  };
  const saveOverride = (event: Event): void => {
    event.preventDefault();
    decide(draft);
  };
  const saveInstructions = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    patch({ layout: layoutOf(form), command: textOf(form, 'command') || null });
  };

  return (
    <section class="card stack">
      <div class="heading">
        <h2>
          <span class="figure">{score ?? 'No score'}</span> {score !== null && `of ${maxScore} `}
          <small>in the gradebook</small>
        </h2>
        {needsReview && computedScore !== null && (
          <Button class="primary" onPress={() => decide({ ...draft, score: String(computedScore) })}>
            Accept {computedScore}
          </Button>
        )}
      </div>
      <form class="override" onSubmit={saveOverride}>
        <label class="field">
          Score of {draftTotal}
          <input
            type="number"
            min={0}
            step="any"
            placeholder={String(computedScore ?? '')}
            value={draft.score}
            onInput={({ currentTarget }) => edit({ score: currentTarget.value })}
          />
        </label>
        <label class="field">
          Comment for the student
          <textarea
            rows={1}
            maxLength={10_000}
            value={draft.comment}
            onInput={({ currentTarget }) => edit({ comment: currentTarget.value })}
          />
        </label>
        <div class="row">
          <button type="submit">Save override</button>
          {override !== null && <Button onPress={() => decide({ score: '', comment: '' })}>Remove it</Button>}
          <span class="muted" role="status">
            {isSaved && 'Saved. '}
            {Number(draft.score) > draftTotal && `That is more than the ${draftTotal} points possible. `}
            {draftTotal !== computedMaxScore && `This score was given before the total became ${computedMaxScore}.`}
          </span>
        </div>
      </form>
      <details>
        <summary>
          Say how to {assignment.handIn === 'program' ? 'run or read' : 'read'} their work
          {(givenLayout !== null || command !== null) && ' (set)'}
        </summary>
        <form class="stack opened" onSubmit={saveInstructions}>
          {assignment.handIn === 'program' && (
            <label class="field">
              The command that builds and runs it
              <input name="command" placeholder="javac *.java && java Main" defaultValue={command ?? ''} />
            </label>
          )}
          <small>
            List the columns, or copy one of their lines with a name in braces for each value. A field that you leave
            blank is worked out from their files.
          </small>
          {Object.entries(LAYOUT_FIELDS).map(([name, [label, example]]) => (
            <label key={name} class="field">
              {label}
              <textarea
                name={name}
                rows={1}
                placeholder={example}
                defaultValue={layoutText(givenLayout?.[name as keyof GivenLayout])}
              />
            </label>
          ))}
          <div class="row">
            <button type="submit">Save and grade again</button>
          </div>
        </form>
      </details>
      <ErrorNotice error={action.error} />
    </section>
  );
}
