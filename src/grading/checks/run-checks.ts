// Runs the rubric's checks, and turns their verdicts into points and feedback.

import { counted } from '../../report/wording.js';
import { type Block, textBlock } from '../feedback/blocks.js';
import { blockText, feedbackFields } from '../feedback/plain-text.js';
import type { CheckResult } from '../grade-schema.js';
import { roundedDown, shareOut, totalOf } from '../points.js';
import { type CheckId, checkIdSchema, DEFAULT_POINTS, type Rubric } from '../rubric.js';
import type { ComparedWork, Check, Verdict } from './check.js';
import { frames } from './frames.js';
import { schedule } from './schedule.js';
import { faults, replacements, sizes, terminations } from './statistics.js';
import { trace } from './trace.js';
import { utilization } from './utilization.js';

export const CHECKS: Record<CheckId, Check> = {
  terminations,
  sizes,
  faults,
  replacements,
  trace,
  frames,
  utilization,
  schedule,
};

/** Characters kept free in a check's feedback for the line that says how many findings were left out. */
const ROOM_FOR_NOTE = 40;

export interface Scored extends Verdict {
  id: CheckId;
  score: number;
  maxScore: number;
}

/** With no case, as for files that cannot be read, every check earns nothing and says nothing. */
export function runChecks(compared: ComparedWork | null, points: Rubric['points']): Scored[] {
  const pointsOf = (id: CheckId): number => points[id] ?? DEFAULT_POINTS[id];
  const judged = checkIdSchema.options
    .filter((id) => pointsOf(id) > 0)
    .map((id) => ({ id, ...(compared === null ? { credit: 0, findings: [] } : CHECKS[id].judge(compared)) }));
  // A check that the bundle gives nothing to look at passes its points to the others, so the total holds.
  const worth = shareOut(
    totalOf(judged.map(({ id }) => pointsOf(id))),
    judged.map(({ id, credit }) => (credit === null ? 0 : pointsOf(id))),
  );
  return judged.map((check, index) => ({
    ...check,
    score: roundedDown(worth[index]! * (check.credit ?? 0)),
    maxScore: worth[index]!,
  }));
}

export function resultOf({ id, score, maxScore, ...verdict }: Scored, rubric: Rubric): CheckResult {
  const visibility = typeof rubric.visibility === 'string' ? rubric.visibility : (rubric.visibility[id] ?? 'visible');
  return {
    id,
    name: CHECKS[id].name,
    score,
    maxScore,
    ...feedbackFields(detailsOf(verdict, rubric.feedbackLimit)),
    visibility,
  };
}

/** As many of the findings as fit in `limit` characters of text. */
function detailsOf({ credit, findings }: Verdict, limit: number): Block[] {
  if (credit === null)
    return [textBlock('This input gives nothing to check here, so the points went to the other checks.')];
  const shown: Block[] = [];
  let length = ROOM_FOR_NOTE;
  for (const { describe } of findings) {
    const block = describe();
    length += blockText(block).length + 1;
    if (length > limit)
      return [...shown, textBlock(`(${counted(findings.length - shown.length, 'more finding')} not shown.)`)];
    shown.push(block);
  }
  return shown;
}
