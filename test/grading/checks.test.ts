// What one slip costs in each check, and what the student is told. The figures follow from docs/grading.md.

import { describe, expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { checkIdSchema } from '../../src/grading/rubric.js';
import { printed } from '../support/layouts.js';
import { workloadOf } from '../support/machine.js';
import { runStudentProgram } from '../support/student.js';

/** Cycles through 8 pages in 2 frames, so every reference faults. Page 3 is written. */
const cycle = (length) => Array.from({ length }, (_, index) => `${index % 8 === 3 ? 'w' : 'p'}${index % 8}`).join('\n');
const arrivalsOf = (count) =>
  Array.from({ length: count }, (_, index) => `${index + 1} ${1900 + 7 * index} a`).join('\n');

/** Every check is worth 80, so each of eight jobs is worth 10. */
function courseOf(texts, rubric = {}) {
  const points = Object.fromEntries(checkIdSchema.options.map((id) => [id, 80]));
  const grader = new Grader(workloadOf(texts), undefined, { points, ...rubric });
  const right = runStudentProgram(texts);
  const check = (id, changes = {}, edit = (text) => text) => {
    const files = printed({ ...right, ...changes });
    const { checks } = grader.grade({ ...files, memStat: Buffer.from(edit(files.memStat.toString())) });
    const { score, maxScore, feedback } = checks.find((one) => one.id === id);
    return { score, maxScore, feedback };
  };
  return { ...right, check };
}

// Each job has 20 faults: 2 placements, then 16 clean and 2 dirty replacements.
const texts = { arrivals: arrivalsOf(8), a: cycle(20) };
const { jobs, trace, check } = courseOf(texts);
/** The last five jobs wait for others to end. */
const twenty = courseOf({ arrivals: arrivalsOf(20), a: cycle(20) });

const earns = (score, feedback) => ({ score: expect.closeTo(score, 1), maxScore: 80, feedback });
const saying = (words) => expect.stringContaining(words);
const rowsOf = (jobId, rows = trace) => rows.filter((row) => row.jobId === jobId);
const without = (rows, all = trace) => all.filter((row) => !rows.includes(row));
const changed = (all, some, change) => all.map((one) => (some.includes(one) ? { ...one, ...change } : one));
const jobOne = (change) => ({ jobs: changed(jobs, rowsOf(1, jobs), change) });
const traceLineOf = (row) => trace.indexOf(row) + 2;

test.each(checkIdSchema.options)('a right answer earns all of %s, and no remark', (id) => {
  expect(check(id)).toEqual(earns(80, ''));
});

describe('terminations', () => {
  test('a normal end that is called abnormal costs the job', () => {
    expect(check('terminations', jobOne({ isNormal: false }))).toEqual(
      earns(70, expect.stringMatching(/^Job 1: line 2 says abnormal termination.*all its references are valid/)),
    );
  });

  test('an abnormal end that is called normal is shown its bad reference', () => {
    const course = courseOf({ arrivals: `${arrivalsOf(7)}\n8 2001 b`, a: cycle(20), b: 'p0 p1 p2 w9 p0' });
    expect(course.check('terminations', { jobs: changed(course.jobs, course.jobs, { isNormal: true }) })).toEqual(
      earns(70, expect.stringMatching(/^Job 8: line 2 says normal termination.*abnormal one at reference 4, w9/)),
    );
  });

  test('a job that is reported twice earns nothing, and weighs twice', () => {
    expect(check('terminations', { jobs: [jobs[0], ...jobs] })).toEqual(
      earns((80 * 7) / 9, 'Job 1: it is reported 2 times.'),
    );
  });

  test('a job that the input lacks weighs as one that earned nothing', () => {
    expect(check('terminations', { jobs: [{ ...jobs[0], jobId: 77 }, ...jobs] })).toEqual(
      earns((80 * 8) / 9, 'Line 2: the input has no job 77.'),
    );
  });

  test.each([
    [1, 70, 'There is nothing in mem_stat for job 1.'],
    [2, 60, 'There is nothing in mem_stat for jobs 1, 2.'],
    [8, 0, 'No rows were found in mem_stat.'],
  ])('leaving out %i jobs costs their shares', (count, score, feedback) => {
    expect(check('terminations', { jobs: jobs.slice(count) })).toEqual(earns(score, feedback));
  });

  test('a long list of missing jobs is cut at twelve', () => {
    expect(twenty.check('terminations', { jobs: twenty.jobs.filter(({ jobId }) => jobId > 15) })).toEqual(
      earns(20, saying('jobs 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 and 3 more.')),
    );
  });
});

describe('statistics', () => {
  test.each([
    ['size', 1901, 'size', 1900],
    ['frames', 3, 'frames allocated', 2],
    ['fragmentation', 149, 'internal fragmentation', 148],
    ['length', 21, 'reference string length', 20],
  ])('a wrong %s costs a quarter of the job, however near it is', (field, value, name, right) => {
    expect(check('sizes', jobOne({ [field]: value }))).toEqual(
      earns(77.5, expect.stringMatching(`^Job 1: line 2 gives ${name} as ${value}\\D+${right}\\D*$`)),
    );
  });

  test('a column that is left out costs its quarter of every job', () => {
    const withoutFragmentation = (text) => text.replace(/^(?!Memory)(.{29}).{13}/gm, '$1');
    expect(check('sizes', {}, withoutFragmentation)).toEqual(
      earns(60, saying('Job 1: line 2 gives no internal fragmentation.')),
    );
  });

  test('a line with neither the size nor the length earns nothing', () => {
    expect(check('faults', jobOne({ size: 1234, length: 77 }))).toEqual(
      earns(70, saying('Job 1: line 2 has neither its size nor its length')),
    );
  });

  test.each([
    ['faults', { faults: 18 }, 75, 'page faults as 18'],
    ['faults', { faults: 22 }, 75, 'page faults as 22'],
    ['faults', { faults: 17 }, 70, 'page faults as 17'],
    ['faults', { faults: 23 }, 70, 'page faults as 23'],
    ['replacements', { clean: 17 }, 77.5, 'clean replacements as 17'],
    ['replacements', { clean: 18 }, 75, 'clean replacements as 18'],
    ['replacements', { dirty: 3 }, 75, 'dirty replacements as 3'],
  ])('in %s, %j earns half only if it is within a tenth', (id, change, score, words) => {
    expect(check(id, { ...jobOne(change), trace: [] })).toEqual(earns(score, saying(words)));
  });

  test('a dirty count within a tenth earns half too', () => {
    const course = courseOf({ arrivals: arrivalsOf(8), a: cycle(22).replaceAll('p', 'w') });
    const near = changed(course.jobs, rowsOf(1, course.jobs), { dirty: 19 });
    expect(course.check('replacements', { jobs: near, trace: [] }).score).toBe(77.5);
  });

  test('a near count earns nothing beside a second line for the job', () => {
    expect(check('faults', { jobs: [{ ...jobs[0], faults: 21 }, ...jobs], trace: [] }).score).toBe(70);
  });

  test.each([
    ['faults', 'Job 1: mem_stat says 20 faults, but the trace shows 19.'],
    ['replacements', 'Job 1: mem_stat says 18 replacements, but the trace shows 17.'],
  ])('right %s earn half if the trace is a row short', (id, feedback) => {
    expect(check(id, { trace: without(rowsOf(1).slice(-1)) })).toEqual(earns(75, feedback));
  });

  test('a near count that the trace contradicts is halved again, and one that it bears out is not', () => {
    const short = without(rowsOf(1).slice(-1));
    expect(check('faults', jobOne({ faults: 19 })).score).toBe(72.5);
    expect(check('faults', { ...jobOne({ faults: 19 }), trace: short }).score).toBe(75);
    expect(check('replacements', { ...jobOne({ clean: 15 }), trace: short }).score).toBe(77.5);
  });

  test('one fault more than the trace shows is no contradiction after an abnormal end', () => {
    expect(check('faults', jobOne({ faults: 21, isNormal: false })).score).toBe(75);
    expect(check('faults', jobOne({ faults: 22, isNormal: false })).score).toBe(72.5);
  });

  test('a trace with no placements does not contradict the faults', () => {
    expect(check('faults', { trace: trace.filter((row) => row.victimPage !== null) })).toEqual(earns(80, ''));
  });
});

describe('trace', () => {
  const rows = rowsOf(1);

  test.each([
    ['a wrong status', changed(trace, [rows[9]], { victimReferenced: true }), 19.75 / 20],
    ['a missing row', without([rows[9]]), 19 / 20],
    ['three missing rows, far apart', without([rows[5], rows[10], rows[15]]), 17 / 20],
    ['an extra row', trace.flatMap((row) => (row === rows[9] ? [row, row] : row)), 20 / 21],
    [
      'a wrong status between two missing rows',
      changed(without([rows[5], rows[15]]), [rows[9]], { victimReferenced: true }),
      17.75 / 20,
    ],
    ['only its first five rows', without(rows.slice(5)), 5 / 20],
  ])("%s costs only those rows' part of the job", (_name, written, share) => {
    expect(check('trace', { trace: written })).toEqual(earns(70 + 10 * share, saying('Job 1')));
  });

  test('rows are matched again after gaps in a long trace', () => {
    const course = courseOf({ arrivals: '1 2000 a', a: cycle(1000) });
    const written = course.trace.filter((_, index) => index % 10 !== 5);
    expect(course.check('trace', { trace: written }).score / course.check('trace').score).toBeCloseTo(0.9, 3);
  });

  test('a job with no rows costs its share', () => {
    expect(check('trace', { trace: without(rows) })).toEqual(earns(70, 'There is nothing in the trace for job 1.'));
  });

  test('rows of a job that the input lacks weigh as one job', () => {
    expect(check('trace', { trace: [{ ...rows[0], jobId: 77 }, ...trace] })).toEqual(
      earns((80 * 8) / 9, 'Line 2: the input has no job 77.'),
    );
  });

  test.each(['trace', 'frames'])('rows that do not follow the string earn nothing in %s, even by luck', (id) => {
    const elsewhere = (page) => (page === null || page < 2 ? page : page + 20);
    const written = trace.map((row) =>
      row.jobId === 1 ? { ...row, page: elsewhere(row.page), victimPage: elsewhere(row.victimPage) } : row,
    );
    expect(check(id, { trace: written })).toEqual(earns(70, saying('Job 1')));
  });
});

describe('frames', () => {
  const [, second, third] = rowsOf(1);

  test.each([
    [0, 127, 80, ''],
    [0, 128, 76, saying('uses frame 128, and memory has frames 0 to 127.')],
    [1, 128, 80, ''],
    [1, 129, 76, saying('uses frame 129, and memory has frames 1 to 128.')],
  ])('counted from %i, frame %i earns %i', (first, highest, score, feedback) => {
    // The jobs take frames 0 to 39 in turn. Two of the last are renumbered to those that jobs 1 and 2 released.
    const others = { 37: first + 1, 38: first, 39: highest };
    const written = twenty.trace.map((row) => ({ ...row, frame: others[row.frame] ?? first + row.frame }));
    expect(twenty.check('frames', { trace: written })).toEqual(earns(score, feedback));
  });

  test("a replacement must take its victim's frame", () => {
    expect(check('frames', { trace: changed(trace, [third], { frame: 99 }) })).toEqual(
      earns(70, `Job 1: line ${traceLineOf(third)} replaces page 0, which is in frame 0, but uses frame 99.`),
    );
  });

  test('a placement may not take a frame that the job is using', () => {
    expect(check('frames', { trace: changed(trace, [second], { frame: 0 }) })).toEqual(
      earns(70, `Job 1: line ${traceLineOf(second)} uses frame 0, which still holds its page 0.`),
    );
  });

  test('of two jobs in one frame, the later pays, and is shown its first such line', () => {
    const shared = { trace: trace.map((row) => (row.frame === 1 ? { ...row, frame: 0 } : row)) };
    expect(check('frames', shared)).toEqual(earns(70, 'Job 2: line 3 takes frame 0, which job 1 still holds.'));
  });

  test.each([
    [10, 80, ''],
    [5, 75, saying('Job 1: too few of its rows')],
  ])("%i of a job's 20 rows earn %i", (count, score, feedback) => {
    expect(check('frames', { trace: without(rowsOf(1).slice(count)) })).toEqual(earns(score, feedback));
  });

  test('frames that are never reused earn nothing, and the first past the end of memory is shown', () => {
    // Seventy jobs take 140 frames. Counted from 0 or 1, frame 129 is the first that cannot exist.
    const many = { arrivals: arrivalsOf(70).replace(/ \d{4} /g, ' 1900 '), a: cycle(4) };
    const kept = runStudentProgram(many, { mistakes: ['frames-not-released'] });
    const line = kept.trace.findIndex(({ frame }) => frame === 129) + 2;
    expect(courseOf(many).check('frames', kept)).toEqual(
      earns(0, `No frame is ever used by a second job, and line ${line} uses frame 129 of 128.`),
    );
  });

  test('one job at a time earns nothing, and is shown where', () => {
    const serial = runStudentProgram(texts, { mistakes: ['no-multiprogramming'] });
    expect(check('frames', serial)).toEqual(
      earns(0, saying("Line 22: job 2 gets its first frame only after job 1's last row")),
    );
  });
});

describe('utilization', () => {
  test.each([4, 12, 20])('a snapshot that is missing at delivery %i costs a fifth', (count) => {
    const written = changed(twenty.jobs, [twenty.jobs[count - 1]], { free: null });
    expect(twenty.check('utilization', { jobs: written })).toEqual(
      earns(64, `There is no snapshot at delivery ${count}.`),
    );
  });

  test('no snapshot at all earns nothing', () => {
    expect(check('utilization', { jobs: changed(jobs, jobs, { free: null }) })).toEqual(
      earns(0, saying('No snapshot')),
    );
  });

  test('snapshots are due for the jobs that a run never reached, and misplaced ones cannot stand in for those', () => {
    // Four jobs of two frames each are in memory, and end in turn. Only the first snapshot is due by then.
    const firstFour = runStudentProgram({ ...texts, arrivals: arrivalsOf(4) });
    expect(check('utilization', firstFour)).toEqual(earns(40, 'There is no snapshot at delivery 8.'));
    const early = firstFour.jobs.map((job, index) => ({ ...job, free: [122, 124, null, null][index] }));
    expect(check('utilization', { ...firstFour, jobs: early }).score).toBe(20);
  });

  test('a true snapshot in the wrong place earns half', () => {
    // After two of eight jobs, six hold two frames each.
    const early = changed(changed(jobs, [jobs[3]], { free: null }), [jobs[1]], { free: 128 - 12 });
    expect(check('utilization', { jobs: early })).toEqual(
      earns(60, 'Line 4: no snapshot is due here. One is due every 4 deliveries.\nThere is no snapshot at delivery 4.'),
    );
  });

  test('a true snapshot too many earns nothing, and weighs as one', () => {
    expect(check('utilization', { jobs: changed(jobs, [jobs[1]], { free: 128 - 12 }) }).score).toBeCloseTo(160 / 3, 1);
  });

  test('ratios that do not add up are told so', () => {
    expect(check('utilization', {}, (text) => text.replace(/occupied .*/, 'occupied 0.500')).feedback).toContain(
      'Line 6: the free and occupied ratios must be multiples of 1/128 that add up to 1, as memory has 128 frames.',
    );
  });

  test('one impossible snapshot among five is named, and costs a fifth', () => {
    expect(twenty.check('utilization', { jobs: changed(twenty.jobs, [twenty.jobs[3]], { free: 3 }) })).toEqual(
      earns(
        64,
        expect.stringMatching(
          /^Line 6: by the trace, this \(125\) cannot have been the number of frames in use\.\n {2}It says .*0\.977; expected .* \(\d+ to 32 of 128 frames\)\.$/,
        ),
      ),
    );
  });

  test('swapped ratios get one remark, at the first', () => {
    const swapped = jobs.map((job) => ({ ...job, free: job.free === null ? null : 128 - job.free }));
    expect(check('utilization', { jobs: swapped })).toEqual(
      earns(0, expect.stringMatching(/^Line 6: .*free and occupied change places\.\n.*$/)),
    );
  });

  test('with under four jobs, its points go to the other checks', () => {
    const course = courseOf({ arrivals: arrivalsOf(3), a: cycle(20) });
    expect(course.check('utilization')).toEqual({ score: 0, maxScore: 0, feedback: saying('nothing to check') });
    expect(course.check('trace').score).toBeCloseTo((8 * 80) / 7, 1);
  });
});

describe('schedule', () => {
  const swappedJobs = jobs.with(4, jobs[5]).with(5, jobs[4]);

  test.each([
    ['two jobs swapped', { jobs: swappedJobs }, 4 / 8, /^The order of jobs in mem_stat first differs at line 7.*job 5/],
    [
      'another frame',
      { trace: changed(trace, [trace[4]], { frame: 99 }) },
      4 / 160,
      /^The order and frames of the trace first differs at line 6.*job 5 to load page 0 into frame 4/,
    ],
    ['another page', { trace: changed(trace, [trace[4]], { page: 6 }) }, 4 / 160, /at line 6/],
    ['another job', { trace: changed(trace, [trace[4]], { jobId: 6 }) }, 4 / 160, /at line 6/],
    ['half a trace', { trace: trace.slice(0, 80) }, 80 / 160, /trace ends too soon/],
    ['40 rows too many', { trace: [...trace, ...trace.slice(-40)] }, 160 / 200, /at line 162.*no more/],
    ['too few free frames', { jobs: changed(jobs, [jobs[7]], { free: 127 }) }, 1 / 2, /^The utilization .*128 free/],
    ['too many free frames', { jobs: changed(jobs, [jobs[3]], { free: 121 }) }, 0, /^The utilization .*120 free/],
  ])('with %s, one of its three parts earns up to the first difference', (_name, changes, share, feedback) => {
    expect(check('schedule', changes)).toEqual(earns((80 * (2 + share)) / 3, expect.stringMatching(feedback)));
  });

  test('one more snapshot at the end is free', () => {
    const extra = (text) => `${text}Memory utilization: free 1.000, occupied 0.000\n`;
    expect(check('schedule', {}, extra)).toEqual(earns(80, ''));
  });

  test('a rejected job is not in the order', () => {
    const grader = new Grader(workloadOf({ ...texts, arrivals: `${texts.arrivals}\n9 99999 a` }), undefined, {
      points: { schedule: 20 },
    });
    expect(grader.grade(printed({ jobs, trace }))).toMatchObject({ score: 120, maxScore: 120 });
  });
});

test.each([
  ['hidden', ['hidden', 'hidden']],
  [{ sizes: 'after_due_date' }, ['visible', 'after_due_date']],
])('the visibility %j reaches each check', (visibility, expected) => {
  const { checks } = new Grader(workloadOf(texts), undefined, { visibility }).grade(printed({ jobs, trace }));
  expect(checks.slice(0, 2).map((one) => one.visibility)).toEqual(expected);
});

test('a check with no points is left out of the grade', () => {
  const { checks } = new Grader(workloadOf(texts), undefined, { points: { trace: 0 } }).grade(printed({ jobs, trace }));
  expect(checks.map(({ id }) => id)).toEqual([
    'terminations',
    'sizes',
    'faults',
    'replacements',
    'frames',
    'utilization',
  ]);
});
