// Cases drafted from an instructor's settings. courses.sweep.ts runs whole programs on twenty such courses.

import { afterAll, describe, expect, test } from 'vitest';
import { wordsOf, workloadOf } from '../../src/assignment/cases/draft.js';
import { ScheduleModel } from '../../src/assignment/cases/schedule-model.js';
import { variantOf } from '../../src/assignment/cases/variant.js';
import { draftAssignment } from '../../src/assignment/new-assignment.js';
import { Draws } from '../../src/bundle/generator/draws.js';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { topicsOf } from '../../src/grading/cases/topic-scores.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { simulate } from '../../src/machine/simulate.js';
import { randomCourse, topicsChangedSince2017 } from '../support/courses.js';
import { FULL_MARKS, lostIn, mixesOfReadings, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const drafted = (config, more = {}) => draftAssignment({ seed: 'drafts', config, ...more }, DEFAULT_LIMITS).assignment;
const pointsOf = ({ cases }) =>
  Object.fromEntries(
    topicsOf(cases.map(({ topic, points }) => ({ topic, score: 0, maxScore: points }))).topics.map(
      ({ id, maxScore }) => [id, maxScore],
    ),
  );

describe('a course with other numbers and another policy', () => {
  const config = {
    frames: 64,
    pageSize: 512,
    pageTableEntries: 96,
    allocationDivisor: 3,
    maxJobs: 9,
    quanta: [8, 20, 50],
    turns: [2, 7],
    instructionTime: 1,
    ioTime: 30,
    pageFaultTime: 18,
    snapshotEvery: 5,
    boostEvery: 2000,
    policy: 'clock',
  };
  const suite = suiteFor('other', config);
  afterAll(suite.remove);
  const { cases, untested, mayPass } = suite.assignment;

  test('has every rule tested, in sentences with its own numbers and none of 2017', () => {
    expect([untested, mayPass]).toEqual([[], []]);
    // What follows these words is about the case's own jobs.
    const rules = cases.map(({ rule }) => rule.split(/ (?:So here|Here) /)[0]).join(' ');
    for (const words of [
      '512 bytes',
      'divided by 3',
      '96 entries',
      '64 frames',
      'every 5 jobs',
      '9 jobs',
      '8, 20 and 50',
      '2 and 7 turns',
      '30 units',
      'a page fault for 18',
      '2,000 units',
      'The hand',
    ])
      expect(rules).toContain(words);
    expect(rules).not.toMatch(/\b(128|256|15|10|12|16|24|40)\b|quarter|fourth|not modified is replaced first/);
  });

  test('has whole runs in which a job waits in the job queue and a later one passes it', () => {
    for (const { files } of cases.filter(({ topic }) => topic === 'whole')) {
      const { jobs } = simulate(readBundle(files).workload, resolveSettings({ ...config, initialAdmission: 'frames' }));
      const admissions = jobs.toSorted((a, b) => a.jobId - b.jobId).map(({ admittedAt }) => admittedAt);
      expect(admissions).not.toEqual(admissions.toSorted((a, b) => a - b));
    }
  });

  test.skipIf(!hasTools('python3'))('passes a fair program, and fails one of 2017 in every topic', async () => {
    expect(await suite.grade(mixesOfReadings(3, 'other')[0])).toMatchObject(FULL_MARKS);
    expect(lostIn(await suite.grade([], { settings: {} }))).toEqual([
      ...topicsChangedSince2017(config).keys(),
      'whole',
    ]);
  });
});

test.skipIf(!hasTools('python3'))('a snapshot at the start is no fault where one is due after every job', async () => {
  const config = { snapshotEvery: 1, maxJobs: 2 };
  const suite = suiteFor('every job', config);
  expect(lostIn(await suite.grade(['first-snapshot'], { topic: 'memory' }))).toEqual([]);
  suite.remove();
});

test('a topic that cannot be tested is named with the reason, and the others share its points in proportion', () => {
  const assignment = drafted(
    { allocationDivisor: 1, maxJobs: 1 },
    { topics: { paging: 10, replacement: 30, scheduler: 40, whole: 30 } },
  );
  expect(pointsOf(assignment)).toEqual({ paging: 27.5, whole: 82.5 });
  expect(assignment.untested).toEqual(
    expect.arrayContaining([
      { topic: 'replacement', rule: 'the choice of victim', reason: expect.stringContaining('a frame for each') },
      {
        topic: 'scheduler',
        rule: 'blocking for I/O and for page faults',
        reason: expect.stringContaining('one job at a time'),
      },
    ]),
  );
});

test('with one subqueue, the rules about moving are untested, and the scheduler keeps its points', () => {
  const assignment = drafted({ quanta: [20] });
  expect(assignment.untested.map(({ reason }) => reason)).toEqual(Array(2).fill('there is only one subqueue'));
  expect(pointsOf(assignment)).toMatchObject({ scheduler: 10 });
});

test('a number that differs from that of 2017 by less than fair programs do is said to pass', () => {
  expect(drafted({ ioTime: 14 }).mayPass).toEqual([{ topic: 'scheduler', program: 'keeps the ioTime of 2017' }]);
});

test.each([
  [{ quanta: [5, 10] }, /"turns": must list one number fewer than quanta/],
  [{ frame: 64 }, /Did you mean "frames"/],
  [{ policy: 'opt' }, /can be drafted for nru, fifo, lru and clock/],
  [{ pageTableEntries: 2 }, /need jobs of 4 pages, and these settings allow only 2/],
])('the settings %j are refused', (config, words) => {
  expect(() => drafted(config)).toThrow(words);
});

test('with no departures, the schedule model ends each job just when the machine does', () => {
  const draws = new Draws(Buffer.from('model'));
  const oneOf = (...values) => values[draws.below(values.length)];
  for (let number = 0; number < 60; number++) {
    const settings = resolveSettings({
      ...randomCourse(number),
      maxJobs: draws.between(1, 6),
      initialAdmission: oneOf('bytes', 'frames'),
      loaderRuns: oneOf('when-needed', 'every-cycle'),
      wakeOrder: oneOf('time', 'fifo'),
      faultCountsAsIo: oneOf(true, false),
      ioAtQuantumEnd: oneOf('counts-turn', 'resets-turns'),
    });
    const jobs = Array.from({ length: 8 }, () => {
      const bursts = Array.from({ length: 4 }, () => `p0*${draws.below(150)} r0*${draws.below(3)}`);
      return { sizeBytes: draws.between(2, 32) * settings.pageSize, words: wordsOf(`${bursts.join(' ')} p1`) };
    });
    const onModel = [...new ScheduleModel(jobs, variantOf(settings, {})).endings()];
    const onMachine = simulate(workloadOf({ rule: '', arrivals: jobs }), settings).jobs;
    expect(onModel.map(({ jobId, time }) => [jobId, time])).toEqual(
      onMachine.map(({ jobId, finishedAt }) => [jobId, finishedAt]),
    );
  }
});
