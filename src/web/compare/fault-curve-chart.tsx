import type { JSX } from 'preact';
import type uPlot from 'uplot';
import type { FaultCurve } from '../../report/fault-curve.js';
import { axis, Chart, type ChartSpec } from '../parts/chart.js';
import { colour } from '../shell/theme.js';

/** So that lines differ by more than colour. */
const DASHES = [[], [10, 5], [], [3, 4], [12, 4, 3, 4], [], [2, 6]];
const RING_RADIUS = 9;

export type Curve = Omit<FaultCurve, 'jobId'>;

interface Props {
  curve: Curve;
  /** Whose faults these are, such as "job 3". */
  subject: string;
  /** The words for the marked allotment, such as "its allotment". */
  markLabel: string;
}

export function FaultCurveChart({ curve, subject, markLabel }: Props): JSX.Element {
  const anomalies = curve.policies.filter(({ beladyAnomalies }) => beladyAnomalies.length > 0);
  const listed = anomalies.map(({ policy, beladyAnomalies }) => `${policy} with ${beladyAnomalies.join(', ')} frames`);
  return (
    <>
      <Chart
        label={`Faults of ${subject} under each policy, by its number of frames`}
        source={curve}
        build={() => curveChart(curve)}
      />
      <p class={listed.length > 0 ? 'notice warn' : 'muted'}>
        {listed.length > 0
          ? `Belady's anomaly (ringed), more faults with more frames: ${listed.join('; ')}.`
          : `No policy shows Belady's anomaly for ${subject}.`}{' '}
        The upright line is {markLabel}, {curve.allotment}.
      </p>
    </>
  );
}

function curveChart(curve: Curve): ChartSpec {
  const { frames, policies } = curve;
  const lines = policies.map(({ policy }, index) => ({
    label: policy,
    stroke: colour(policy),
    width: policy === 'opt' ? 3 : 2,
    dash: DASHES[index],
    points: { show: frames.length === 1 },
  }));
  return {
    height: 400,
    data: [frames, ...policies.map(({ pageFaults }) => pageFaults)],
    series: [{ label: 'frames' }, ...lines],
    scales: { x: { time: false } },
    axes: [axis({ label: 'Frames allotted' }), axis({ label: 'Page faults', size: 76 })],
    cursor: { y: false },
    // The legend shows the values under the cursor, which starts at the job's own allotment.
    hooks: {
      ready: [(plot) => plot.setLegend({ idx: frames.indexOf(curve.allotment) })],
      draw: [(plot) => drawMarks(plot, curve)],
    },
  };
}

function drawMarks(plot: uPlot, { frames, policies, allotment }: Curve): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { strokeStyle: colour('ink'), lineWidth: 1.5 * devicePixelRatio });
  ctx.strokeRect(plot.valToPos(allotment, 'x', true), bbox.top, 0, bbox.height);
  for (const [index, { pageFaults, beladyAnomalies }] of policies.entries()) {
    for (const count of plot.series[index + 1]!.show === true ? beladyAnomalies : []) {
      ctx.beginPath();
      ctx.arc(
        plot.valToPos(count, 'x', true),
        plot.valToPos(pageFaults[frames.indexOf(count)]!, 'y', true),
        RING_RADIUS * devicePixelRatio,
        0,
        2 * Math.PI,
      );
      ctx.stroke();
    }
  }
  ctx.restore();
}
