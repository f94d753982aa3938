// How much of a submission a version of the machine reproduces. Each job is left at its first wrong row, so that
// hundreds of versions can be tried.

import type { Settings } from '../../machine/settings.js';
import { JOB_STATISTICS, type JobStatistic } from '../../submission/records.js';
import type { Reading } from '../reading.js';
import { PRINTING_MISTAKES } from './mistakes.js';
import type { Paging } from './pager.js';
import { expectedOf, pagerFor, type Version } from './version.js';
import type { JobWork } from './work.js';

export interface Trial {
  version: Version;
  /** For each job: under 1 if its paging is reproduced, and 0 if its line in mem_stat is too. Up to 2 if not. */
  misfits: number[];
  misfit: number;
}

const COST_OF_WRONG_NUMBER = 0.1;
const COUNTS: JobStatistic[] = ['faults', 'clean', 'dirty'];
/** Between them they print every number in each of its fair ways. */
const SHOWN: Partial<Reading>[] = [
  { sizeUnit: 'bytes', framesColumn: 'allotted', abnormalLength: 'whole-file', invalidReferenceIsFault: false },
  { sizeUnit: 'pages', framesColumn: 'used', abnormalLength: 'executed', invalidReferenceIsFault: true },
  { abnormalLength: 'executed-plus-one' },
];
const PRINTED = [{}, ...PRINTING_MISTAKES.map(({ quirks }) => quirks)];

export function tryVersion(version: Version, jobs: readonly JobWork[], settings: Settings): Trial {
  const page = pagerFor(version, settings);
  const readings = SHOWN.map((shown) => ({ ...version.reading, ...shown }));
  const misfits = jobs.map((job) => misfitOf(job, page(job, { stopsAtWrongRow: job.trace.length > 0 }), readings));
  return { version, misfits, misfit: misfits.reduce((total, misfit) => total + misfit, 0) };
}

/** A number counts as reproduced if any way of printing gives it. Which way is settled later, for all jobs at once. */
function misfitOf(job: JobWork, paging: Paging, readings: Reading[]): number {
  const {
    trace,
    lines: [line],
  } = job;
  const isStopped = paging.ending === 'stopped';
  if (isStopped || paging.rows.length < trace.length)
    return 2 - (paging.rows.length - Number(isStopped)) / (trace.length + 1);
  if (line === undefined) return 0;

  const isPrinted = (name: JobStatistic): boolean =>
    line[name] === undefined ||
    PRINTED.some((quirks) => readings.some((reading) => line[name] === expectedOf(name, job, paging, reading, quirks)));
  const wrong = JOB_STATISTICS.filter((name) => !isPrinted(name));
  const hasWrongEnd = line.isNormal === (paging.ending !== 'normal');
  // With no rows, the counts are all that shows of its paging.
  const isUnlike = trace.length === 0 && wrong.some((name) => COUNTS.includes(name));
  return Number(isUnlike) + COST_OF_WRONG_NUMBER * (wrong.length + Number(hasWrongEnd));
}
