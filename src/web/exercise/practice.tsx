// The student picks each victim under one policy, and is told why it is right or not.

import type { JSX } from 'preact';
import { Button } from '../parts/button.js';
import { clamp } from '../parts/format.js';
import { useStepKeys } from '../parts/step-controls.js';
import { FrameTable, TableKey } from './frame-table.js';
import { costsOf, type ViewProps } from './watch.js';

export function Practice({ exercise: { references, tables }, view, onChange }: ViewProps): JSX.Element {
  const table = tables.find(({ policy }) => policy === view.practice) ?? tables[0]!;
  const { policy, steps } = table;
  const step = clamp(Math.round(Number(view.step)) || 1, 1, steps.length);
  const { choices, explanation } = steps[step - 1]!;
  const picked = choices.find(({ page }) => page === view.pick);
  const isSettled = choices.length === 0 || picked?.isRight === true;
  const questions = steps.flatMap(({ victim }, index) => (victim === null ? [] : index + 1));
  const missed = questions.filter((question) => view.missed?.split(',').includes(String(question)));

  const show = (at: number, pick?: string, allMissed = missed): void =>
    onChange({ practice: policy, step: String(at), pick, missed: allMissed.join(',') || undefined });
  /** Moving forward stops at the first question that has not been answered. */
  const move = (by: number): void => {
    const furthest = isSettled ? (questions.find((question) => question > step) ?? steps.length) : step;
    const next = clamp(step + by, 1, furthest);
    if (next !== step) show(next);
  };
  const choose = ({ page, isRight }: (typeof choices)[number]): void =>
    show(step, page, isRight || missed.includes(step) ? missed : [...missed, step]);
  useStepKeys(move);

  return (
    <>
      <section class="card stack">
        <div class="heading">
          <label class="row">
            Policy
            <select value={policy} onChange={(event) => onChange({ practice: event.currentTarget.value })}>
              {tables.map((other) => (
                <option key={other.policy}>{other.policy}</option>
              ))}
            </select>
          </label>
          <strong>{costsOf(table, isSettled ? step : step - 1)}</strong>
        </div>
        <FrameTable references={references} table={table} current={step} filled={isSettled ? step : step - 1} />
        <div class="row">
          <Button isOff={step === 1} onPress={() => move(-1)}>
            ← Previous
          </Button>
          <Button isOff={!isSettled || step === steps.length} onPress={() => move(1)}>
            Next →
          </Button>
          <Button onPress={() => onChange({ practice: policy })}>Start again</Button>
          <span class="muted">
            Reference {step} of {steps.length}
          </span>
        </div>
        <p class="sentence" aria-live="polite">
          {choices.length === 0
            ? explanation
            : `Page ${references[step - 1]!.page} faults, and no frame is free. Which page goes?`}
        </p>
        {choices.length > 0 && (
          <div class="row" role="group" aria-label="Victims">
            {choices.map((choice) => (
              <Button key={choice.page} class="choice" isOff={isSettled} onPress={() => choose(choice)}>
                Page {choice.page}
              </Button>
            ))}
          </div>
        )}
        <div class="stack" role="status">
          {picked !== undefined && (
            <p class={picked.isRight ? 'notice good' : 'notice bad'}>
              <strong>{picked.isRight ? 'Right.' : 'No.'}</strong> {picked.why}
            </p>
          )}
          {isSettled && step === steps.length && (
            <p class="notice good">
              That is the whole string. Victims right at the first try: {questions.length - missed.length} of{' '}
              {questions.length}.
            </p>
          )}
        </div>
      </section>
      <TableKey references={references} tables={[table]} />
    </>
  );
}
