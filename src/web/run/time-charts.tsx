// The scheduling timeline and memory use, over one window of time that the user zooms and pans.

import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Timeline } from '../../report/timeline.js';
import { useFetched } from '../api/hooks.js';
import { Button } from '../parts/button.js';
import { Chart, Legend } from '../parts/chart.js';
import { clamp, count } from '../parts/format.js';
import { Pending } from '../parts/notices.js';
import { memoryChart, scheduleChart, subqueueChart, subqueueColour } from './time-chart-specs.js';
import type { FinishedRun } from './use-run.js';

const BUCKETS = 400;
const SHORTEST_WINDOW = 40;
const ZOOM = 4;

export function TimeCharts({ run }: { run: FinishedRun }): JSX.Element {
  const { clock } = run.summary;
  const [{ from, span }, setWindow] = useState({ from: 0, span: clock });
  const {
    value: timeline,
    error,
    isLoading,
  } = useFetched<Timeline>(`${run.links.timeline}?from=${from}&to=${from + span}&buckets=${BUCKETS}`);

  const show = (start: number, length: number): void => {
    const fitting = clamp(Math.round(length), Math.min(SHORTEST_WINDOW, clock), clock);
    setWindow({ from: clamp(Math.round(start), 0, clock - fitting), span: fitting });
  };
  // From the whole run, zooming in goes to its start, where the scheduler's rules are easiest to follow.
  const zoom = (length: number): void => show(from === 0 ? 0 : from + (span - length) / 2, length);
  const { quanta, boostEvery } = run.config;
  const subqueues = (words: string): [string, string][] =>
    quanta.map((_, index) => [`${words} ${index + 1}`, subqueueColour(index)]);

  return (
    <section class="card stack" aria-busy={isLoading}>
      <div class="heading">
        <h2>Scheduling</h2>
        <div class="row">
          <span class="muted">
            Time {count(from)} to {count(from + span)}
          </span>
          <input
            type="range"
            aria-label="Start of the window"
            min={0}
            max={clock - span}
            value={from}
            disabled={span === clock}
            onInput={(event) => show(event.currentTarget.valueAsNumber, span)}
          />
          <Button isOff={span <= SHORTEST_WINDOW} onPress={() => zoom(span / ZOOM)}>
            Zoom in
          </Button>
          <Button isOff={span === clock} onPress={() => zoom(span * ZOOM)}>
            Zoom out
          </Button>
        </div>
      </div>
      {timeline === undefined ? (
        <Pending error={error} />
      ) : (
        <>
          <Legend entries={[...subqueues('running, subqueue'), ['blocked', 'blocked'], ['ready', 'ready']]} />
          <Chart
            label="When each job ran, was blocked and was ready"
            source={timeline}
            build={() => scheduleChart(timeline, show)}
          />
          <small>
            {timeline.bucketTime > 2 && `Each slice shows the shares of ${count(timeline.bucketTime)} time units. `}
            Drag across a chart to zoom in.
            {timeline.jobsOmitted > 0 && ` ${count(timeline.jobsOmitted)} more jobs are in this window.`}
          </small>
          <h2>Subqueues</h2>
          <Legend entries={subqueues('subqueue')} />
          <Chart
            label="The subqueue of each job over time"
            source={timeline}
            build={() => subqueueChart(timeline, quanta.length, show)}
          />
          <small>
            Each job's line steps down as it uses up its turns, and back up after I/O from the last subqueue
            {boostEvery === null ? '.' : `, or at the boost every ${count(boostEvery)} time units.`}
          </small>
          <h2>Memory utilization</h2>
          <Legend
            entries={[
              ['occupied frames', 'accent'],
              ['reserved frames', 'blocked'],
            ]}
          />
          <Chart
            label="Occupied and reserved frames over time"
            source={timeline}
            build={() => memoryChart(timeline, run.config.frames, show)}
          />
        </>
      )}
    </section>
  );
}
