// Infers the layout of a program's mem_stat files, and gives their job lines and snapshots.

import type { Settings } from '../../machine/settings.js';
import type { Facts } from '../job-facts.js';
import { layoutOf, type ParsedFile } from '../parsed-file.js';
import { byJob, JOB_STATISTICS, joined, type MemStat, type TraceLine } from '../records.js';
import type { ScannedFile } from '../text/scanned-file.js';
import type { Scanner } from '../text/scanner.js';
import { countUnread, leftoversIn } from '../text/sources.js';
import { type Block, blocksOf, startAtReport, statisticsIn, takeIdSlots, withoutRestatements } from './blocks.js';
import { JobSource } from './job-source.js';
import { takeOutcomes } from './outcomes.js';
import { dueSnapshots, takeSnapshots } from './snapshots.js';
import { countsIn, fitOf, takeStatistics } from './statistics.js';

/** A block with fewer is a message that mentions a job, and not its report. */
const MIN_STATISTICS = 3;

export function parseMemStats(
  scanner: Scanner,
  files: ScannedFile[],
  facts: Facts[],
  traces: TraceLine[][],
  settings: Settings,
): ParsedFile<MemStat>[] {
  const allSnapshots = takeSnapshots(files, settings);
  takeIdSlots(files, facts);
  const mentions = files.map((file, index) => {
    const traced = new Map([...byJob(traces[index]!)].map(([jobId, rows]) => [jobId, countsIn(rows)]));
    return blocksOf(file, facts[index]!, traced);
  });
  takeStatistics(joined(mentions));
  for (const block of joined(mentions)) startAtReport(block);
  const reports = mentions.map((blocks) =>
    withoutRestatements(blocks.filter((block) => statisticsIn(block) >= MIN_STATISTICS)),
  );
  takeOutcomes(files, reports, scanner.legend);
  const dueInFiles = dueSnapshots(
    allSnapshots,
    reports.map(({ length }) => length),
    settings.snapshotEvery,
  );

  return files.map((file, index) => {
    const blocks = reports[index]!;
    const snapshots = dueInFiles[index]!;
    const sources = blocks.map((block) => (block.job.source = new JobSource(block)));
    return {
      records: { jobs: blocks.map(({ job }) => job), utilization: snapshots.map(({ record }) => record) },
      layout: layoutOf(scanner, blocks.length, countUnread(file, [...sources, ...snapshots])),
      leftovers: () => leftoversIn(file, sources, snapshots),
      fit:
        blocks.reduce((total, block) => total + fitOfBlock(block), 0) +
        snapshots.filter(({ record }) => record.free.length > 0).length,
    };
  });
}

function fitOfBlock(block: Block): number {
  return JOB_STATISTICS.reduce((total, name) => total + fitOf(name, block.job[name] ?? NaN, block), 0);
}
