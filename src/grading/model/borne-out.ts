// Guards against naming a mistake by chance. Among hundreds of faulty versions, one will always fit an unknown
// fault a little better than the handout does. So a mistake counts only if it predicts something that the same
// version without it does not, and the student's files nearly always say just that.

import { JOB_STATISTICS, type JobStatistic } from '../../submission/mem-stat-grammar.js';
import type { Explanation } from './explanation.js';
import { agreeingLines, EXPECTED, firstTracedFault, type Work } from './work.js';

const SHARE_BORNE_OUT = 0.75;
/** Counts of faults vary by a few, so they can match by luck. A whole trace or a size cannot. */
const LUCKY_COUNTS: JobStatistic[] = ['faults', 'clean', 'dirty'];
const MIN_LUCKY_COUNTS = 4;

/** For one job: whether the student wrote the prediction, or null if the mistake makes no difference to it. */
type Test = (index: number) => boolean | null;

export function isBorneOut(work: Work, faulty: Explanation, sound: Explanation): boolean {
  const passes = (test: Test, minimum: number): boolean => {
    const results = work.jobs.map((_, index) => test(index)).filter((result) => result !== null);
    const matches = results.filter(Boolean).length;
    return matches >= minimum && matches >= SHARE_BORNE_OUT * results.length;
  };

  const statistic =
    (name: JobStatistic): Test =>
    (index) => {
      const written = work.jobs[index]!.lines[0]?.[name];
      const predicted = EXPECTED[name](faulty.pagings[index]!, faulty.shown);
      return written === undefined || predicted === EXPECTED[name](sound.pagings[index]!, sound.shown)
        ? null
        : written === predicted;
    };

  const ending: Test = (index) => {
    const written = work.jobs[index]!.lines[0]?.isNormal;
    const predicted = faulty.pagings[index]!.ending === 'normal';
    return written === undefined || predicted === (sound.pagings[index]!.ending === 'normal')
      ? null
      : written === predicted;
  };

  const trace =
    (withStatus: boolean): Test =>
    (index) => {
      const [jobWork, paging] = [work.jobs[index]!, faulty.pagings[index]!];
      if (jobWork.trace.length === 0 || paging.faults.isSameAs(sound.pagings[index]!.faults, withStatus)) return null;
      const { pages, statuses, rows } = agreeingLines(jobWork, paging, firstTracedFault(work, paging));
      return (withStatus ? statuses : pages) === rows;
    };

  const minimumFor = (name: JobStatistic): number =>
    LUCKY_COUNTS.includes(name) && faulty.misfit > 0 ? MIN_LUCKY_COUNTS : 1;
  return (
    [ending, trace(false), trace(true)].some((test) => passes(test, 1)) ||
    JOB_STATISTICS.some((name) => passes(statistic(name), minimumFor(name)))
  );
}
