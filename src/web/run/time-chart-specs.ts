// How the charts of scheduling, subqueues and memory are drawn. They share their time axis and their cursor.

import uPlot from 'uplot';
import type { Timeline } from '../../report/timeline.js';
import { axis, type ChartSpec } from '../parts/chart.js';
import { colour } from '../shell/theme.js';

/** In pixels: a job's lane, and one subqueue's row within a lane. */
const LANE_HEIGHT = 26;
const SUBQUEUE_HEIGHT = 8;
/** The share of a lane's height that is painted, which leaves a gap between jobs. */
const LANE_FILL = 0.82;
/** In pixels: the room for the jobs' names on the left, and for the time axis below. */
const LABEL_WIDTH = 76;
const AXIS_HEIGHT = 40;
const SUBQUEUE_COLOURS = 4;

type ShowWindow = (from: number, span: number) => void;

export function subqueueColour(subqueue: number): string {
  return `subqueue-${subqueue % SUBQUEUE_COLOURS}`;
}

/** The edges of the buckets: one more than there are buckets. */
function edgesOf({ from, to, bucketTime, occupiedFrames }: Timeline): number[] {
  return [...occupiedFrames.map((_, bucket) => from + bucket * bucketTime), to];
}

function overTime(show: ShowWindow): Pick<ChartSpec, 'cursor' | 'legend' | 'padding' | 'hooks'> {
  const zoomToSelection = (plot: uPlot): void => {
    const { left, width } = plot.select;
    if (width > 3) show(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x') - plot.posToVal(left, 'x'));
  };
  return {
    cursor: { y: false, points: { show: false }, drag: { setScale: false }, sync: { key: 'time' } },
    legend: { show: false },
    padding: [10, 28, 0, 0],
    hooks: { setSelect: [zoomToSelection] },
  };
}

export function scheduleChart(timeline: Timeline, show: ShowWindow): ChartSpec {
  return laneChart(timeline, show, LANE_HEIGHT, drawActivity);
}

export function subqueueChart(timeline: Timeline, subqueues: number, show: ShowWindow): ChartSpec {
  return laneChart(timeline, show, Math.max(LANE_HEIGHT, subqueues * SUBQUEUE_HEIGHT), drawSubqueues);
}

/** A lane for each job. */
function laneChart(timeline: Timeline, show: ShowWindow, laneHeight: number, draw: typeof drawActivity): ChartSpec {
  const { lanes } = timeline;
  const edges = edgesOf(timeline);
  const common = overTime(show);
  const jobAxis = axis({
    size: LABEL_WIDTH,
    grid: { show: false },
    ticks: { show: false },
    splits: () => lanes.map((_, index) => index + 0.5),
    values: () => lanes.map(({ jobId }) => `job ${jobId}`),
  });
  return {
    ...common,
    height: lanes.length * laneHeight + AXIS_HEIGHT + 10,
    data: [edges, edges.map(() => 0)],
    series: [{}, { paths: () => null, points: { show: false } }],
    scales: { x: { time: false }, y: { range: [0, Math.max(lanes.length, 1)], dir: -1 } },
    axes: [axis({ size: AXIS_HEIGHT, space: 90 }), jobAxis],
    hooks: { ...common.hooks, draw: [(plot) => draw(plot, timeline, edges)] },
  };
}

/** Each bucket of a lane is filled from the bottom with the shares of its time: running, blocked, then ready. */
function drawActivity(plot: uPlot, { lanes }: Timeline, edges: number[]): void {
  const { ctx } = plot;
  const xs = edges.map((time) => Math.round(plot.valToPos(time, 'x', true)));
  const height = (LANE_FILL * plot.bbox.height) / lanes.length;
  ctx.save();
  for (const [index, { running, blocked, ready }] of lanes.entries()) {
    const tops = edges.map(() => Math.round(plot.valToPos(index + 0.5, 'y', true) + height / 2));
    const layers = [
      ...running.map((times, subqueue) => [times, subqueueColour(subqueue)] as const),
      [blocked, 'blocked'],
      [ready, 'ready'],
    ] as const;
    for (const [times, name] of layers) {
      ctx.fillStyle = colour(name);
      for (const [bucket, time] of times.entries()) {
        const share = (height * time) / (edges[bucket + 1]! - edges[bucket]!);
        tops[bucket]! -= share;
        if (time > 0) ctx.fillRect(xs[bucket]!, tops[bucket]!, xs[bucket + 1]! - xs[bucket]!, share);
      }
    }
  }
  ctx.restore();
}

/** A lane has a row for each subqueue, the first on top. The more time the job spends in one, the darker its row. */
function drawSubqueues(plot: uPlot, { lanes }: Timeline, edges: number[]): void {
  const { ctx } = plot;
  const xs = edges.map((time) => Math.round(plot.valToPos(time, 'x', true)));
  const height = (LANE_FILL * plot.bbox.height) / lanes.length;
  const backdrop = colour('ready');
  ctx.save();
  for (const [index, { inSubqueue }] of lanes.entries()) {
    const top = Math.round(plot.valToPos(index + 0.5, 'y', true) - height / 2);
    const rowHeight = height / inSubqueue.length;
    const colours = inSubqueue.map((_, subqueue) => colour(subqueueColour(subqueue)));
    for (let bucket = 0; bucket < edges.length - 1; bucket++) {
      const shares = inSubqueue.map((times) => times[bucket]! / (edges[bucket + 1]! - edges[bucket]!));
      const fill = (fillStyle: string, globalAlpha: number, y: number, tall: number): void =>
        Object.assign(ctx, { fillStyle, globalAlpha }).fillRect(xs[bucket]!, y, xs[bucket + 1]! - xs[bucket]!, tall);
      if (shares.some((share) => share > 0)) fill(backdrop, 1, top, height);
      for (const [row, share] of shares.entries())
        if (share > 0) fill(colours[row]!, share, top + row * rowHeight, rowHeight);
    }
  }
  ctx.restore();
}

export function memoryChart(timeline: Timeline, frames: number, show: ShowWindow): ChartSpec {
  const steps = { paths: uPlot.paths.stepped!({ align: 1 }), points: { show: false }, width: 2 };
  const toLastEdge = (values: number[]): number[] => [...values, values.at(-1)!];
  return {
    ...overTime(show),
    height: 200,
    data: [edgesOf(timeline), toLastEdge(timeline.reservedFrames), toLastEdge(timeline.occupiedFrames)],
    series: [
      {},
      { ...steps, stroke: colour('blocked'), dash: [6, 4] },
      { ...steps, stroke: colour('accent'), fill: colour('accent-soft') },
    ],
    scales: { x: { time: false }, y: { range: [0, frames] } },
    axes: [
      axis({ size: AXIS_HEIGHT, space: 90 }),
      axis({
        size: LABEL_WIDTH,
        splits: () => [...new Set([0, 1, 2, 3, 4].map((part) => Math.round((part * frames) / 4)))],
      }),
    ],
  };
}
