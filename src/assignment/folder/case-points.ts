// What each case is worth: a topic's points are shared equally among its cases.

import { type Topic, topicSchema } from '../../grading/cases/case-schema.js';
import { shareOut, totalOf } from '../../grading/points.js';
import type { CaseEntry, Written } from './assignment-file.js';

export const USUAL_POINTS: Record<Topic, number> = {
  paging: 15,
  replacement: 30,
  errors: 10,
  memory: 10,
  loader: 10,
  scheduler: 10,
  whole: 15,
};

/** Reports a problem at a key of assignment.yaml. */
export type Refuse = (path: PropertyKey[], detail: string) => void;

/** The cases that count. Those of a topic that is worth nothing are never read or run. */
export function countingCases({ handIn, topics, cases }: Written, refuse: Refuse): CaseEntry[] {
  if (handIn === 'program') return cases.filter(({ topic }) => topics === undefined || (topics[topic] ?? 0) > 0);
  const whole = cases.filter(({ topic }) => topic === 'whole');
  const shown = whole.length === 1 ? whole : whole.filter(({ visibility }) => visibility === 'visible');
  if (shown.length !== 1) refuse(['cases'], 'For "handIn: output" there must be just one visible case of topic whole.');
  return shown;
}

/** The points of each case, in order. A topic that the settings leave with no case gives its points to the others. */
export function pointsOfCases(
  { handIn, topics }: Written,
  cases: { topic: Topic }[],
  untestedTopics: Set<Topic>,
  refuse: Refuse,
): number[] {
  if (handIn === 'output') return cases.map(() => 100);
  const countOf = (topic: Topic): number => cases.filter((one) => one.topic === topic).length;
  const isSet = (topic: Topic): boolean => topics !== undefined || countOf(topic) > 0 || untestedTopics.has(topic);
  const asked = topicSchema.options.map((topic) => (isSet(topic) ? ((topics ?? USUAL_POINTS)[topic] ?? 0) : 0));

  for (const [index, topic] of topicSchema.options.entries())
    if (asked[index]! > 0 && countOf(topic) === 0 && !untestedTopics.has(topic))
      refuse(['topics', topic], `The topic ${topic} has points and no case. Add a case, or give it 0.`);
  if (cases.length === 0) refuse(['topics'], 'No case is worth any points. Give some to a topic that has cases.');

  const worths = shareOut(
    totalOf(asked),
    topicSchema.options.map((topic, index) => (countOf(topic) > 0 ? asked[index]! : 0)),
  );
  const sharesLeft = new Map(
    topicSchema.options.map((topic, index) => [topic, shareOut(worths[index]!, Array<number>(countOf(topic)).fill(1))]),
  );
  return cases.map(({ topic }) => sharesLeft.get(topic)!.shift()!);
}
