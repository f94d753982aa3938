// pagelab run: simulates a bundle here, with no server and no database.

import { closeSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createFile } from '../input/disk.js';
import type { JobRow, Snapshot, Summary } from '../machine/results.js';
import { simulateInBatches } from '../machine/simulate.js';
import { System } from '../machine/system.js';
import { summaryText } from '../report/summary.js';
import { type TextFormat, textFilePieces } from '../report/text-files.js';
import { print } from './output.js';
import { type Input, readInput } from './read-input.js';
import { printRunJson } from './run-json.js';
import type { RunSource } from './run-source.js';
import type { SettingsOptions } from './settings-options.js';

export interface RunOptions extends SettingsOptions {
  out?: string;
  format: TextFormat;
  json?: boolean;
  server?: string;
  label?: string;
}

export async function run(bundle: string, options: RunOptions): Promise<void> {
  const input = await readInput(bundle, options);
  const source: RunSource =
    options.server === undefined
      ? { writeFiles: (folder, format) => writeFiles(input, folder, format), printJson: () => printJson(input) }
      : await (await import('./remote-run.js')).runOnServer(input, options.server, options.label);

  if (options.json === true) {
    if (options.out !== undefined) await source.writeFiles(options.out, options.format);
    return source.printJson();
  }
  const folder = options.out ?? '.';
  const summary = await source.writeFiles(folder, options.format);
  await print(`${summaryText(summary)}wrote ${join(folder, 'mem_stat')} and ${join(folder, 'trace')}\n`);
}

function writeFiles({ workload, settings }: Input, folder: string, format: TextFormat): Summary {
  const [memStat, trace] = [createFile(folder, 'mem_stat'), createFile(folder, 'trace')];
  let summary: Summary | null = null;
  for (const piece of textFilePieces(workload, settings, format)) {
    writeFileSync(memStat, piece.memStat);
    writeFileSync(trace, piece.trace);
    summary = piece.summary;
  }
  closeSync(memStat);
  closeSync(trace);
  return summary!;
}

/** The machine runs twice, so that the summary can come first without the trace being held in memory. */
async function printJson({ workload, settings, warnings }: Input): Promise<void> {
  const jobs: JobRow[] = [];
  const snapshots: Snapshot[] = [];
  const system = new System(workload, settings, {
    jobReported: ({ row }) => jobs.push(row),
    snapshotTaken: (snapshot) => snapshots.push(snapshot),
  });
  const summary = system.run().summary();
  function* trace(): Generator<unknown[]> {
    for (const batch of simulateInBatches(workload, settings)) yield batch.trace;
  }
  await printRunJson({ summary, jobs: [jobs], trace: trace(), snapshots: [snapshots], warnings });
}
