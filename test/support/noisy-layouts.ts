// Right output in every layout that the tests have, with noise added.

import fc from 'fast-check';
import { Grader } from '../../src/assignment/grader.js';
import { textFiles } from '../../src/report/text-files.js';
import { seeded } from './arbitraries.js';
import { MEM_STAT_LAYOUTS, printed, TRACE_LAYOUTS } from './layouts.js';
import { noises } from './noise.js';
import { assignment, runStudentProgram } from './student.js';
import { STYLES } from './student-styles/index.js';

/** Grades this many noisy files, and gives those that broke the promise, and the share that got full marks. */
export function gradeNoisyLayouts(count) {
  const { workload, texts } = assignment('noise', { jobs: 9, maxLength: 300 });
  const grader = new Grader(workload);
  const run = runStudentProgram(texts);
  const own = [textFiles(workload), textFiles(workload, undefined, 'standard')];
  const layouts = [
    ...[...Object.values(MEM_STAT_LAYOUTS), ...Object.values(STYLES).map(({ memStat }) => memStat)].map((print) => [
      'memStat',
      print(run.jobs),
    ]),
    ...[...Object.values(TRACE_LAYOUTS), ...Object.values(STYLES).map(({ trace }) => trace)].map((print) => [
      'trace',
      print(run.trace),
    ]),
    ...own.flatMap((files) => Object.entries(files)),
  ];
  const plain = printed(run);
  const grades = fc
    .sample(fc.tuple(fc.constantFrom(...layouts), noises), seeded(count))
    .map(([[file, text], addNoise]) => {
      const noisy = addNoise(text);
      return { noisy, ...grader.grade({ ...plain, [file]: Buffer.from(noisy) }) };
    });
  const citesRealLines = ({ review, noisy }) =>
    review.length > 0 &&
    review.every(({ line }) => line >= 1) &&
    review.some(({ line }) => noisy.split('\n')[line - 1]);
  const broken = grades.filter((grade) => grade.diagnoses.length > 0 || (grade.score < 100 && !citesRealLines(grade)));
  return {
    broken: broken.map(({ noisy, checks, diagnoses }) => [
      diagnoses.map(({ id }) => id),
      checks
        .map(({ feedback }) => feedback)
        .join('')
        .slice(0, 300),
      noisy.slice(0, 900),
    ]),
    shareWithFullMarks: grades.filter(({ score }) => score === 100).length / count,
  };
}
