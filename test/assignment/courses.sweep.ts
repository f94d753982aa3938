// Twenty seeded courses, each with its own numbers. On every one, fair programs get full marks, each planted bug loses
// points in its own topic, and a program with the numbers of 2017 fails the topics whose numbers changed.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root } from '../support/course-data.js';
import { randomCourse, topicsChangedSince2017 } from '../support/courses.js';
import { fairHabits, runStudentProgram } from '../support/student.js';
import { bugsUnder, FULL_MARKS, lossesOf, lostIn, mixesOfReadings, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const COURSES = 20;

/** With two frames, the hand always takes the older page, whatever the reference bits are. */
const isClockOfTwo = ({ policy, framesPerJob }) => policy === 'clock' && framesPerJob === 2;

/** Bugs that are no bugs under some settings: the program then does just what a right one does. */
const HARMLESS_IF = {
  'allotment-rounded-down': ({ framesPerJob }) => framesPerJob !== null,
  'allotment-quarter-plus-one': ({ framesPerJob }) => framesPerJob !== null,
  'allotment-rounded-to-nearest': ({ framesPerJob, allocationDivisor }) =>
    framesPerJob !== null || allocationDivisor === 2,
  'reference-bits-cleared-before-choice': isClockOfTwo,
  'reference-bits-cleared-without-hand': isClockOfTwo,
  'bits-cleared-on-placement': isClockOfTwo,
  'snapshot-after-every-job': ({ snapshotEvery }) => snapshotEvery === 1,
  'wrong-turns': ({ turns }) => turns.every((count) => count === 1),
  'one-turn-too-few': ({ turns }) => turns.every((count) => count === 1),
  'no-boost': ({ boostEvery }) => boostEvery === null,
};

/** Any other bug may pass only if init said so, in these words: of a rule that is not tested, or of a program that may pass. */
const ADMITTED_AS = {
  'admits-by-whole-size': ['the job queue', 'reserves a frame for every page'],
  'frames-promised-twice': ['the job queue'],
  'reservation-not-released': ['the job queue'],
  'job-queue-never-retried': ['the job queue'],
  'misfit-dropped': ['the job queue'],
  'hangs-on-full-job-queue': ['the job queue'],
  'stops-at-first-misfit': ['the job queue', 'lets no job pass one that does not fit'],
  'stops-reading-at-misfit': ['the job queue', 'stops reading at the first job that does not fit'],
  'no-job-limit': ['the limit on jobs in memory'],
  'job-limit-one-more': ['the limit on jobs in memory'],
  'no-lift-from-last-subqueue': ['moving up from the last subqueue'],
  'no-boost': ['the priority boost'],
  'one-turn-too-many': ['gives one turn too many'],
  'quantum-ends-late': ['ends each quantum an instruction late'],
};

function inStandardFormat({ jobs, trace }, frames) {
  const rowsOfJob = ({ jobId, isNormal, size, frames: own, fragmentation, length, faults, clean, dirty, free }) => [
    ['job', jobId, isNormal ? 'normal' : 'abnormal', size, own, fragmentation, length, faults, clean, dirty],
    ...(free === null ? [] : [['snapshot', (free / frames).toFixed(4), (1 - free / frames).toFixed(4)]]),
  ];
  const rowOfPage = ({ jobId, page, frame, victimPage, victimReferenced, victimModified }) => [
    jobId,
    page,
    frame,
    victimPage ?? -1,
    Number(victimReferenced),
    Number(victimModified),
  ];
  const textOf = (name, rows) => `pagelab ${name}\n${rows.map((row) => `${row.join(' ')}\n`).join('')}`;
  return { memStat: textOf('mem_stat', jobs.flatMap(rowsOfJob)), trace: textOf('trace', trace.map(rowOfPage)) };
}

const sourcesIn = (folder, ending) =>
  readdirSync(join(root, 'test', 'programs', folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => join(root, 'test', 'programs', folder, name));

const hasCompilers = hasTools('gcc', 'javac');
const built = mkdtempSync(join(tmpdir(), 'pagelab-built-'));
afterAll(() => rmSync(built, { recursive: true }));
beforeAll(() => {
  if (!hasCompilers) return;
  execFileSync('gcc', ['-o', join(built, 'tracer'), ...sourcesIn('c', '.c')]);
  execFileSync('javac', ['-d', built, ...sourcesIn('java/src/phase2', '.java')]);
});

describe.skipIf(!hasTools('python3')).each(Array.from({ length: COURSES }, (_, number) => number))(
  'course %i',
  (number) => {
    const config = randomCourse(number);
    let suite;
    beforeAll(() => void (suite = suiteFor(`course ${number}`, config)));
    afterAll(() => suite.remove());

    test('gives full marks to the Python program, in mixes that have every fair reading', async () => {
      for (const mix of mixesOfReadings(4, number)) {
        const grade = await suite.grade(mix);
        expect({ ...grade, mix, losses: lossesOf(grade) }).toMatchObject({ ...FULL_MARKS, mix, losses: [] });
      }
    });

    test('gives full marks to the JavaScript program, in other mixes and the standard format', async () => {
      for (const { ioTime, usedUpBelow, ...readings } of fc.sample(fairHabits, {
        seed: number,
        numRuns: 3,
      }) as never[]) {
        const inTotal = ioTime === 10 ? config.instructionTime : 0;
        const habits = { ...(readings as object), usedUpBelow, ioTime: config.ioTime - inTotal, settings: config };
        const grade = await suite.gradePrinted((texts) =>
          inStandardFormat(runStudentProgram(texts, habits), config.frames),
        );
        expect({ habits, losses: lossesOf(grade) }).toEqual({ habits, losses: [] });
      }
    });

    test.skipIf(!hasCompilers)('gives full marks to the C program', async () => {
      const header = join(root, 'test', 'programs', 'c', 'mem_stat_header.txt');
      expect(lossesOf(await suite.gradeCommand(`cp ${header} . && ${built}/tracer`))).toEqual([]);
    });

    // A virtual machine for each case is slow, so Java has one course for each policy.
    test.skipIf(!hasCompilers || number % 5 !== 0)('gives full marks to the Java program', async () => {
      const command = `java -XX:TieredStopAtLevel=1 -cp ${built} phase2.SYSTEM ./ arrivals`;
      expect(lossesOf(await suite.gradeCommand(command))).toEqual([]);
    });

    test('takes points from each planted bug in its own topic, unless init said that it cannot', async () => {
      const { settings, untested, mayPass } = suite.assignment;
      const said = [...untested.map(({ rule }) => rule), ...mayPass.map(({ program }) => program)];
      const passing = [];
      for (const { name, topic } of bugsUnder(settings.policy)) {
        if (HARMLESS_IF[name]?.(settings) || ADMITTED_AS[name]?.some((words) => said.includes(words))) continue;
        if (lostIn(await suite.grade([name], { topic })).length === 0) passing.push(name);
      }
      expect(passing).toEqual([]);
    });

    test('fails a program with the numbers of 2017 in each topic whose numbers changed', async () => {
      const lost = lostIn(await suite.grade([], { settings: {} }));
      expect(lost).toEqual(expect.arrayContaining([...topicsChangedSince2017(config).keys(), 'whole']));
    });

    test("fails a program that keeps only one topic's numbers of 2017 in that topic, unless init said that it cannot", async () => {
      const { mayPass } = suite.assignment;
      const passing = [];
      for (const [topic, names] of topicsChangedSince2017(config)) {
        const isAdmitted = (name) =>
          mayPass.some((one) => one.topic === topic && one.program === `keeps the ${name} of 2017`);
        const settings = Object.fromEntries(Object.entries(config).filter(([name]) => !names.includes(name)));
        if (!names.every(isAdmitted) && lostIn(await suite.grade([], { settings, topic })).length === 0)
          passing.push(topic);
      }
      expect(passing).toEqual([]);
    });
  },
);
