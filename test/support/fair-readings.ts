// Property checks that right output gets full marks. The tests run a few rounds of each, and the sweeps many.

import fc from 'fast-check';
import { expect } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { simulate } from '../../src/machine/simulate.js';
import { textFiles } from '../../src/report/text-files.js';
import { bundles, pagingConfigs, schedulerConfigs, seeded } from './arbitraries.js';
import { complaintsOf, printed } from './layouts.js';
import { workloadOf } from './machine.js';
import { assignment, runStudentProgram } from './student.js';

export const ownOutput = (ofWorkload, config = {}) => {
  const { memStat, trace } = textFiles(ofWorkload, resolveSettings(config));
  return { memStat: Buffer.from(memStat), trace: Buffer.from(trace) };
};

export function expectOwnOutputRight(runs) {
  const property = fc.property(
    bundles,
    pagingConfigs,
    schedulerConfigs,
    fc.boolean(),
    (files, paging, scheduler, invalidReferenceIsFault) => {
      const config = { ...paging, ...scheduler, invalidReferenceIsFault };
      const small = workloadOf({ ...files, arrivals: `99 999999 jb1\n${files.arrivals}` });
      const grader = new Grader(
        small,
        resolveSettings({ policy: paging.policy, frames: scheduler.frames, maxJobs: scheduler.maxJobs }),
      );
      const json = Buffer.from(JSON.stringify(simulate(small, resolveSettings(config))));
      for (const output of [ownOutput(small, config), { memStat: json, trace: json }]) {
        const grade = grader.grade(output);
        expect([complaintsOf(grade), grade.score]).toEqual([[], 100]);
      }
    },
  );
  fc.assert(property, seeded(runs));
}

export function expectFairReadingsFound(runs) {
  // Short enough that some jobs never use their whole allotment.
  const short = assignment('readings', { jobs: 12, minLength: 20, maxLength: 900, writes: 0.1 });
  const grader = new Grader(short.workload);
  const readings = fc.record({
    victimTie: fc.constantFrom('lowest-page', 'highest-page', 'oldest'),
    reloadedPage: fc.constantFrom('clean', 'keeps-modified'),
    invalidReferenceIsFault: fc.boolean(),
    framesColumn: fc.constantFrom('allotted', 'used'),
    abnormalLength: fc.constantFrom('whole-file', 'executed', 'executed-plus-one'),
    sizeUnit: fc.constantFrom('bytes', 'pages'),
  });
  const property = fc.property(readings, (reading) => {
    const grade = grader.grade(printed(runStudentProgram(short.texts, reading)));
    expect([complaintsOf(grade), grade.reading]).toEqual([[], { ...reading, ownTieBreak: false }]);
  });
  fc.assert(property, seeded(runs));
}
