// A student's results as files, in any pair of layouts; and short views of the grade that they get.

import { MEM_STAT_LAYOUTS } from './mem-stat-layouts.js';
import { TRACE_LAYOUTS } from './trace-layouts.js';

export { MEM_STAT_LAYOUTS, TRACE_LAYOUTS };

export function printed({ jobs, trace }, memStatLayout = 'plain', traceLayout = 'plain') {
  return {
    memStat: Buffer.from(MEM_STAT_LAYOUTS[memStatLayout](jobs)),
    trace: Buffer.from(TRACE_LAYOUTS[traceLayout](trace)),
  };
}

/** What a grade took off, and why: empty for full marks. */
export const complaintsOf = (grade) => [
  ...[...grade.errors, ...grade.review].map(({ detail }) => detail),
  ...grade.checks
    .filter(({ score, maxScore }) => score < maxScore)
    .map(({ id, feedback }) => `${id}: ${feedback.slice(0, 300)}`),
  ...grade.diagnoses.map(({ id }) => id),
];
export const mistakesOf = (grade) => grade.diagnoses.map(({ id }) => id).toSorted();
export const scoreOf = (grade, id) => grade.checks.find((check) => check.id === id).score;
