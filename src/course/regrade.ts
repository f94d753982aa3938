// Whose score a regrade changed, and how that is said.

import { counted } from '../report/wording.js';
import { labelOf, type Student } from './students.js';

/** A student's score on each side of a regrade. It is null if they had none, and absent if they were not in the class. */
export interface RegradedScore {
  before?: number | null;
  after?: number | null;
}

export function changedScores<One extends RegradedScore>(scores: readonly One[]): One[] {
  return scores.filter(({ before, after }) => before !== after);
}

/** A headline, then a line for each student whose score changed, who is new, or who is gone. */
export function changeLines(scores: readonly (Student & RegradedScore)[]): string[] {
  const lines = changedScores(scores).map((one) => `  ${labelOf(one)}: ${changeInWords(one)}`);
  return [lines.length === 0 ? 'no score changed' : `${counted(lines.length, 'score')} changed:`, ...lines];
}

function changeInWords({ before, after }: RegradedScore): string {
  const [from, to] = [before ?? 'no score', after ?? 'no score'];
  if (before === undefined) return `new, ${to}`;
  return after === undefined ? `gone, had ${from}` : `${from} -> ${to}`;
}
