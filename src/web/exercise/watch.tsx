// The policies' tables side by side, stepped through together, and the fault curve.

import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Exercise, WorkedTable } from '../../report/paging/schemas.js';
import { type Curve, FaultCurveChart } from '../compare/fault-curve-chart.js';
import { clamp, counted } from '../parts/format.js';
import { StepControls } from '../parts/step-controls.js';
import type { View } from './exercise-state.js';
import { FrameTable, TableKey } from './frame-table.js';

export interface ViewProps {
  exercise: Exercise;
  view: View;
  onChange: (view: View) => void;
}

export function Watch({ exercise, view, onChange }: ViewProps): JSX.Element {
  const { references, tables } = exercise;
  const step = clamp(Math.round(Number(view.step)) || references.length, 1, references.length);
  const curve = useMemo(() => curveOf(exercise), [exercise]);
  return (
    <>
      <StepControls
        noun="Reference"
        step={step}
        last={references.length}
        onStep={(next) => onChange({ step: String(next) })}
      />
      <div class="side-by-side" style={{ '--references': references.length }}>
        {tables.map((table) => (
          <section class="card stack" key={table.policy}>
            <div class="heading">
              <h2>
                <span class="swatch" style={{ background: `var(--${table.policy})` }} /> {table.policy}
              </h2>
              <strong>{costsOf(table, step)}</strong>
            </div>
            <FrameTable references={references} table={table} current={step} filled={step} />
            <p class="reason" aria-live="polite">
              {table.steps[step - 1]!.explanation}
            </p>
          </section>
        ))}
      </div>
      <TableKey references={references} tables={tables} />
      <section class="card stack">
        <h2>Faults against frames</h2>
        <FaultCurveChart curve={curve} subject="this string" markLabel="the number of frames above" />
      </section>
    </>
  );
}

/** The faults and write-backs up to and including a step, in words. */
export function costsOf({ steps }: WorkedTable, step: number): string {
  const done = steps.slice(0, step);
  const faults = done.filter(({ isFault }) => isFault).length;
  const writeBacks = done.filter(({ isWriteBack }) => isWriteBack).length;
  const costs = counted(faults, 'fault') + (writeBacks > 0 ? `, ${counted(writeBacks, 'write-back')}` : '');
  return step < steps.length ? `${costs} so far` : costs;
}

function curveOf({ frames, tables, curve: { results, beladyAnomalies } }: Exercise): Curve {
  return {
    allotment: frames,
    frames: [...new Set(results.map((result) => result.frames))],
    policies: tables.map(({ policy }) => ({
      policy,
      pageFaults: results.filter((result) => result.policy === policy).map((result) => result.faults),
      beladyAnomalies: beladyAnomalies.filter((result) => result.policy === policy).map((result) => result.frames),
    })),
  };
}
