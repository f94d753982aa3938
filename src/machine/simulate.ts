// Runs the machine and collects its events: a batch at a time for large runs, or all at once.

import { DEFAULT_SETTINGS } from './default-settings.js';
import type { JobReport, JobRow, Snapshot, Summary, TraceRow } from './results.js';
import type { Settings } from './settings.js';
import { System } from './system.js';
import type { Workload } from './workload.js';

/** Small enough that a batch is stored in milliseconds, large enough that a course-sized run is one batch. */
const CYCLES_PER_BATCH = 8192;

export interface Batch {
  reports: JobReport[];
  trace: TraceRow[];
  snapshots: Snapshot[];
  /** Since the start of the run. */
  referencesExecuted: number;
  /** Null in every batch but the last. */
  summary: Summary | null;
}

export interface RunResult {
  summary: Summary;
  jobs: JobRow[];
  trace: TraceRow[];
  snapshots: Snapshot[];
}

/** The caller can store each batch, report progress or stop, while memory stays flat. */
export function* simulateInBatches(workload: Workload, settings: Settings): Generator<Batch> {
  let reports: JobReport[] = [];
  let trace: TraceRow[] = [];
  let snapshots: Snapshot[] = [];
  const system = new System(workload, settings, {
    jobReported: (report) => reports.push(report),
    pageLoaded: (row) => trace.push(row),
    snapshotTaken: (snapshot) => snapshots.push(snapshot),
  });
  do {
    system.run(CYCLES_PER_BATCH);
    const summary = system.isFinished ? system.summary() : null;
    yield { reports, trace, snapshots, referencesExecuted: system.referencesExecuted, summary };
    [reports, trace, snapshots] = [[], [], []];
  } while (!system.isFinished);
}

/** The whole result of a run, which is a pure function of the two arguments. */
export function simulate(workload: Workload, settings: Settings = DEFAULT_SETTINGS): RunResult {
  const batches = [...simulateInBatches(workload, settings)];
  return {
    summary: batches.at(-1)!.summary!,
    jobs: batches.flatMap((batch) => batch.reports.map((report) => report.row)),
    trace: batches.flatMap((batch) => batch.trace),
    snapshots: batches.flatMap((batch) => batch.snapshots),
  };
}
