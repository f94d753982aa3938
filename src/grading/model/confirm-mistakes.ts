// Whether a student's output bears a mistake out well enough for it to be named.

import type { Settings } from '../../machine/settings.js';
import { JOB_STATISTICS, shareOf } from '../../submission/records.js';
import type { ReadingChoices } from '../reading.js';
import { goesWith, type Mistake, PRINTING_MISTAKES, quirksOf } from './mistakes.js';
import { type Trial, tryVersion } from './trial.js';
import { expectedOf, type PagedWork, type Version, without, withReportingReadings } from './version.js';
import type { JobWork } from './work.js';

/** One mistake is named only if it reproduces this share of the jobs. The rest may show some other slip. */
const MIN_SHARE_OF_JOBS = 0.85;
/** Several mistakes together can mimic many others, so they must reproduce more. */
const MIN_SHARE_OF_JOBS_FOR_SEVERAL = 0.9;
/** The share of the trace's rows that must be reproduced too, so that the jobs which are not cannot be the long ones. */
const MIN_SHARE_OF_ROWS = 0.95;
/** A count varies by only a few, so this many jobs' counts can match a mistake by luck. */
const MAX_LUCKY_MATCHES = 2;

export function reproducesNearlyAll({ misfits }: Trial, jobs: JobWork[], mistakes: number): boolean {
  const rows = jobs.reduce((total, { trace }) => total + trace.length, 0);
  const missed = jobs.reduce((total, { trace }, index) => total + trace.length * Math.max(0, misfits[index]! - 1), 0);
  return (
    shareOf(misfits, (misfit) => misfit < 1) >= (mistakes > 1 ? MIN_SHARE_OF_JOBS_FOR_SEVERAL : MIN_SHARE_OF_JOBS) &&
    missed <= (1 - MIN_SHARE_OF_ROWS) * rows
  );
}

/** Whether each of the version's mistakes is confirmed: the jobs that it changes agree with it, and not by luck. */
export function needsEachMistake(
  { version, misfits, misfit }: Trial,
  base: Mistake[],
  jobs: JobWork[],
  settings: Settings,
): boolean {
  return version.mistakes.slice(base.length).every((mistake) => {
    const misfitsWithout = tryVersion(without(version, mistake), jobs, settings).misfits;
    const affected = [...jobs.keys()].filter((index) => misfitsWithout[index] !== misfits[index]);
    const confirming = affected.filter((index) => misfits[index]! < Math.min(1, misfitsWithout[index]!));
    const isBeyondLuck =
      misfit === 0 ||
      confirming.length > MAX_LUCKY_MATCHES ||
      confirming.some((index) => jobs[index]!.trace.length > 0 && misfitsWithout[index]! >= 1);
    // A real program may avoid its own mistake on some path. Such a job is wholly right without the mistake.
    const contradicting = affected.filter(
      (index) => misfitsWithout[index] === 0 && jobs[index]!.trace.length > 0,
    ).length;
    return (
      isBeyondLuck &&
      confirming.length > contradicting &&
      confirming.length >= MIN_SHARE_OF_JOBS * (affected.length - contradicting)
    );
  });
}

/** Adds each mistake in printing for which, where it would change a number, the student nearly always has that number. */
export function withPrintingMistakes(start: Version, jobs: PagedWork[], choices: ReadingChoices): Version {
  let version = withReportingReadings(start, jobs, choices);
  for (const mistake of PRINTING_MISTAKES) {
    if (!goesWith(mistake, version.mistakes)) continue;
    const faulty = withReportingReadings({ ...version, mistakes: [...version.mistakes, mistake] }, jobs, choices);
    const quirksWithout = quirksOf(version.mistakes);
    const quirks = quirksOf(faulty.mistakes);
    const matches = jobs.flatMap((job) => {
      const predicted = JOB_STATISTICS.map((name) => [
        job.lines[0]?.[name],
        expectedOf(name, job, job.paging, faulty.reading, quirks),
        expectedOf(name, job, job.paging, faulty.reading, quirksWithout),
      ]);
      const changed = predicted.filter(([written, wrong, right]) => written !== undefined && wrong !== right);
      return changed.length === 0 ? [] : changed.every(([written, wrong]) => written === wrong);
    });
    const isBeyondLuck =
      matches.length > MAX_LUCKY_MATCHES ||
      mistake.quirks.fragmentation === 'full-page' ||
      matches.length === jobs.length;
    if (isBeyondLuck && shareOf(matches, Boolean) >= MIN_SHARE_OF_JOBS) version = faulty;
  }
  return version;
}
