// A class's outputs, from upload to gradebook.

import { setTimeout as sleep } from 'node:timers/promises';
import { MISTAKE_IDS } from '../src/grading/model/mistakes.js';
import { writeZip } from '../src/input/archive/write-zip.js';
import { courseFiles, hasCourseData } from '../test/support/course-data.js';
import { MEM_STAT_LAYOUTS, printed, TRACE_LAYOUTS } from '../test/support/layouts.js';
import { runStudentProgram } from '../test/support/student.js';
import { type Figure, mb, ms, quantile, residentBytesUnder, timed } from './measure.js';
import { formOf, startService } from './servers.js';
import { courseSized } from './workloads.js';

const TIES = ['lowest-page', 'highest-page', 'oldest', 'lowest-frame', 'lowest-page', 'oldest', 'lowest-page'];
const MAX_POLLS = 50_000;

/** As Canvas names it. Half of the class has a mistake, and they use every layout and tie-break that the tests do. */
function downloadOf(input, size: number): Buffer {
  const texts = Object.fromEntries(input.map(({ name, bytes }) => [name, bytes.toString()]));
  const files = Array.from({ length: size }, (_, student) => {
    const pick = (choices) => choices[student % choices.length];
    const mistakes = student % 2 === 0 ? [] : [MISTAKE_IDS[(student >> 1) % MISTAKE_IDS.length]];
    const result = runStudentProgram(texts, { mistakes, victimTie: pick(TIES) });
    const { memStat, trace } = printed(result, pick(Object.keys(MEM_STAT_LAYOUTS)), pick(Object.keys(TRACE_LAYOUTS)));
    return Object.entries({ mem_stat: memStat, trace }).map(([name, bytes], index) => ({
      name: `student_${1000 + student}_${50_000 + 2 * student + index}_${name}.txt`,
      bytes,
    }));
  });
  return writeZip(files.flat());
}

/** On a fresh service, whose status is asked for all the while. */
async function gradeClass(input, size: number) {
  const download = downloadOf(input, size);
  const form = formOf([{ name: 'submissions.zip', bytes: download }], () => 'class');
  await using service = await startService();
  const { links } = await service.call('/v1/assignments', formOf(input));

  let [isDone, peak] = [false, 0];
  const sampler = setInterval(() => (peak = Math.max(peak, residentBytesUnder(process.pid))), 50);
  const whole = timed(async () => {
    await service.call(links.submissions, form);
    while ((await service.call(`${links.self}?wait=60`)).submissions.pending > 0);
    const { csv } = await service.call(`${links.gradebook}?report=true`);
    if (csv.match(/^student,true,\d/gm).length < 0.95 * size) throw new Error('Too few have a score.');
  }).finally(() => {
    isDone = true;
    clearInterval(sampler);
  });
  const polls = [];
  while (!isDone && polls.length < MAX_POLLS) {
    polls.push(await timed(() => service.call(links.self)));
    await sleep(20);
  }
  return { time: await whole, peak, p99: quantile(polls, 0.99), bytes: download.length };
}

export async function* classes(): AsyncGenerator<Figure> {
  const input = hasCourseData ? courseFiles() : courseSized('class');
  const [small, large] = [await gradeClass(input, 300), await gradeClass(input, 3000)];
  const seconds = ({ time }) => `${(time / 1000).toFixed(1)} s`;
  const ratio = large.time / small.time;
  yield {
    work: `300 students' outputs for ${hasCourseData ? 'the course data' : 'a course-sized bundle'} (${mb(small.bytes)} zipped), from upload to gradebook`,
    measured: seconds(small),
    baseline: '',
    target: 'under 15 s',
    isMet: small.time < 15_000,
  };
  yield {
    work: `3,000 students (${mb(large.bytes)} zipped)`,
    measured: `${seconds(large)}, ${ratio.toFixed(1)}×`,
    baseline: `300: ${seconds(small)}`,
    target: 'at most 11×',
    isMet: ratio <= 11,
  };
  yield {
    work: 'Peak memory meanwhile, of the service and all its processes',
    measured: mb(large.peak),
    baseline: `300: ${mb(small.peak)}`,
    target: 'under 1 GB',
    isMet: large.peak < 1e9,
  };
  yield {
    work: 'Status requests meanwhile',
    measured: `p99 ${ms(large.p99)}`,
    baseline: `300: p99 ${ms(small.p99)}`,
    target: 'p99 under 50 ms',
    isMet: Math.max(small.p99, large.p99) < 50,
  };
}
