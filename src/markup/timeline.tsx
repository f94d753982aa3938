// Draws who runs when on one case: a lane for each job, coloured by its subqueue.

import type { JSX } from 'preact';
import type { TimelineBlock } from '../grading/feedback/blocks.js';

type Lane = TimelineBlock['lanes'][number];

/** A lane's height in the drawing's own units, which is the largest digit of a share. */
const FULL_HEIGHT = 9;
/** Okabe and Ito's hues, which stay distinct under colour blindness. Later subqueues use them again. */
const COLOURS = ['#0072b2', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#b8a000'];

const colourOf = (subqueue: string): string => COLOURS[(Number(subqueue) - 1) % COLOURS.length]!;
const subqueuesIn = (digits: string): string[] => [...new Set(digits)].filter((digit) => digit !== '0').sort();

export function Timeline({ timeline }: { timeline: TimelineBlock }): JSX.Element {
  const { end, columnTime, decidedAt, lanes } = timeline;
  return (
    <figure class="timeline">
      {lanes.map((lane) => (
        <>
          <span>Job {lane.jobId}</span>
          <svg viewBox={`0 0 ${end / columnTime} ${FULL_HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
            <LaneBars lane={lane} />
            <path class="deciding" d={`M${decidedAt / columnTime} 0v${FULL_HEIGHT}`} />
          </svg>
        </>
      ))}
      <span>Time</span>
      <span class="axis">
        <span>0</span>
        <span>{end}</span>
      </span>
      <figcaption>
        {subqueuesIn(lanes.map(({ subqueue }) => subqueue).join('')).map((subqueue) => (
          <span key={subqueue} class="key">
            <i style={{ background: colourOf(subqueue) }} /> Subqueue {subqueue}
          </span>
        ))}
        <span class="key">
          <i class="blocked" /> Blocked
        </span>
        <br />
        Solid bars are time on the CPU, and a pale lane is a job that is ready. The line at {decidedAt} is the deciding
        step.
      </figcaption>
    </figure>
  );
}

/** In each column, the time running rises from the bottom and the time blocked hangs from the top. */
function LaneBars({ lane }: { lane: Lane }): JSX.Element {
  const columns = Array.from(lane.subqueue, (subqueue, column) => ({
    subqueue,
    running: Number(lane.running[column]),
    blocked: Number(lane.blocked[column]),
  }));
  const bars = (heightOf: (column: (typeof columns)[number]) => number, base: number): string =>
    `M0 ${base}${columns.map((column) => `V${Math.abs(base - heightOf(column))}h1`).join('')}V${base}z`;
  return (
    <>
      {subqueuesIn(lane.subqueue).map((digit) => (
        <g key={digit} fill={colourOf(digit)}>
          <path opacity="0.25" d={bars(({ subqueue }) => (subqueue === digit ? FULL_HEIGHT : 0), FULL_HEIGHT)} />
          <path d={bars(({ subqueue, running }) => (subqueue === digit ? running : 0), FULL_HEIGHT)} />
        </g>
      ))}
      <path class="blocked" d={bars(({ running, blocked }) => Math.min(blocked, FULL_HEIGHT - running), 0)} />
    </>
  );
}
