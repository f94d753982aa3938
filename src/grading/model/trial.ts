// How much of a submission a version of the machine reproduces. Each job is run only to its first wrong row, so that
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
  /**
   * How far each job is from being reproduced. It is 0 if its rows and its line in mem_stat are, and under 1 if only its
   * rows are. Otherwise it is from 1 to 2, and the higher the sooner its rows go wrong.
   */
  misfits: number[];
  /** The sum of those. */
  misfit: number;
}

/** Small enough that a job with the right rows stays under 1, however many of its numbers are wrong. */
const COST_OF_WRONG_NUMBER = 0.1;
const COUNTS: JobStatistic[] = ['faults', 'clean', 'dirty'];
/** Between them, these readings print every number in each of its fair ways. */
const REPORTING_READINGS: Partial<Reading>[] = [
  { sizeUnit: 'bytes', framesColumn: 'allotted', abnormalLength: 'whole-file', invalidReferenceIsFault: false },
  { sizeUnit: 'pages', framesColumn: 'used', abnormalLength: 'executed', invalidReferenceIsFault: true },
  { abnormalLength: 'executed-plus-one' },
];
const PRINTING_QUIRKS = [{}, ...PRINTING_MISTAKES.map(({ quirks }) => quirks)];

export function tryVersion(version: Version, jobs: readonly JobWork[], settings: Settings): Trial {
  const page = pagerFor(version, settings);
  const readings = REPORTING_READINGS.map((reporting) => ({ ...version.reading, ...reporting }));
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
    PRINTING_QUIRKS.some((quirks) =>
      readings.some((reading) => line[name] === expectedOf(name, job, paging, reading, quirks)),
    );
  const wrong = JOB_STATISTICS.filter((name) => !isPrinted(name));
  const hasWrongEnd = line.isNormal === (paging.ending !== 'normal');
  // With no rows, the counts are all that shows of its paging.
  const hasOtherPaging = trace.length === 0 && wrong.some((name) => COUNTS.includes(name));
  return Number(hasOtherPaging) + COST_OF_WRONG_NUMBER * (wrong.length + Number(hasWrongEnd));
}
