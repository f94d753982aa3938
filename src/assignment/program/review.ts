// Why the points that a program lost may not be its own fault.

import { groupedBy } from '../../input/grouped-by.js';
import type { Problem } from '../../input/problem-schema.js';
import { readAnswers } from './case-input.js';
import type { Discovery } from './discover.js';
import { isVisible, type Outcome } from './outcome.js';
import { doubtsAboutProgram } from './program-doubts.js';
import type { CheckContext } from './check-context.js';

const MAX_DOUBTS = 6;
/** A large case has several times the references of the largest small one. */
const SLOW_SHARE = 0.3;

export function reviewOf(outcomes: Outcome[], found: Discovery, context: CheckContext): Problem[] {
  const timedOut = outcomes.filter(({ result }) => result.status === 'timed-out');
  const mayBeSlow =
    timedOut.length > 0 &&
    outcomes.some(
      ({ run, verdict }) =>
        verdict !== null &&
        run.seconds > SLOW_SHARE * (context.assignment.program.timeoutSeconds + found.program.extraSeconds),
    ) &&
    timedOut.every(({ spec }) => spec.topic === 'whole');
  const failed = outcomes.filter(({ result }) => result.status !== 'passed');
  const ofProgram = doubtsAboutProgram(
    found,
    failed.map((one) => ({ run: one.run, mayBeQuoted: isVisible(one) })),
  );
  if (mayBeSlow)
    ofProgram.push({
      file: null,
      line: null,
      detail:
        'The program is slow on small cases, and ran out of time on a large one. It may finish with a longer timeoutSeconds.',
    });
  return [...ofProgram, ...doubtsAboutReading(outcomes, context).slice(0, MAX_DOUBTS)];
}

/** A doubt quotes the layout, which was learned from hidden cases too. So its words come from the visible ones alone. */
function doubtsAboutReading(outcomes: Outcome[], { assignment, limits }: CheckContext): Problem[] {
  const doubtful = outcomes.filter(({ verdict }) => (verdict?.doubts.length ?? 0) > 0);
  if (doubtful.length === 0) return [];
  const visible = outcomes.filter((outcome) => isVisible(outcome) && outcome.verdict !== null);
  const again = readAnswers(visible, assignment, limits);
  const doubts = doubtful.flatMap((outcome) =>
    outcome.verdict!.doubts.map((doubt) => {
      const isOfReader = outcome.doubts.includes(doubt);
      const shown = isOfReader
        ? again[visible.indexOf(outcome)]?.doubts.find(({ part }) => part === doubt.part)
        : doubt;
      const place = isVisible(outcome) ? `case ${outcome.spec.id}` : `a hidden case of topic ${outcome.spec.topic}`;
      return {
        file: doubt.file,
        line: shown?.line ?? null,
        words: shown?.detail ?? 'Some of this file may have been misread.',
        place,
      };
    }),
  );
  const alike = groupedBy(doubts, ({ file, words }) => `${file} ${words.replace(/\d+/g, '')}`);
  return [...alike.values()].map(([first]) => ({
    file: first!.file,
    line: first!.line,
    detail: `${first!.words} (In ${first!.place}.)`,
  }));
}
