// Runs the rubric's checks, and turns their verdicts into points and feedback.

import { counted } from '../../report/wording.js';
import type { CheckResult } from '../grade-schema.js';
import { type CheckId, checkIdSchema, DEFAULT_POINTS, type Rubric } from '../rubric.js';
import type { Case, Check, Verdict } from './check.js';
import { frames } from './frames.js';
import { schedule } from './schedule.js';
import { faults, replacements, sizes, terminations } from './statistics.js';
import { trace } from './trace.js';
import { utilization } from './utilization.js';

const CHECKS: Record<CheckId, Check> = {
  terminations,
  sizes,
  faults,
  replacements,
  trace,
  frames,
  utilization,
  schedule,
};

const cents = (points: number): number => Math.round(100 * points);
export const totalOf = (points: number[]): number => points.reduce((total, value) => total + cents(value), 0) / 100;

/** With no case, as for files that cannot be read, every check earns nothing and says nothing. */
export function runChecks(theCase: Case | null, rubric: Rubric): CheckResult[] {
  const judged = checkIdSchema.options
    .map((id) => ({ id, points: rubric.points[id] ?? DEFAULT_POINTS[id] }))
    .filter(({ points }) => points > 0)
    .map((check) => ({
      ...check,
      verdict: theCase === null ? { credit: 0, findings: [] } : CHECKS[check.id].judge(theCase),
    }));
  const worth = shareOut(
    totalOf(judged.map(({ points }) => points)),
    judged.map(({ points, verdict }) => (verdict.credit === null ? 0 : points)),
  );

  return judged.map(({ id, verdict }, index) => ({
    id,
    name: CHECKS[id].name,
    // Rounded down, so that nothing short of right shows as full marks.
    score: Math.floor(cents(worth[index]!) * (verdict.credit ?? 0) + 1e-9) / 100,
    maxScore: worth[index]!,
    feedback: feedbackOf(verdict, rubric.feedbackLimit),
    visibility: typeof rubric.visibility === 'string' ? rubric.visibility : (rubric.visibility[id] ?? 'visible'),
  }));
}

/** A check that the bundle gives nothing to look at passes its points to the others, so the total holds. */
function shareOut(total: number, weights: number[]): number[] {
  const sum = totalOf(weights);
  const upTo = (count: number): number => (sum === 0 ? 0 : cents((total * totalOf(weights.slice(0, count))) / sum));
  return weights.map((_, index) => (upTo(index + 1) - upTo(index)) / 100);
}

function feedbackOf({ credit, findings }: Verdict, limit: number): string {
  if (credit === null) return 'This input gives nothing to check here, so the points went to the other checks.';
  const roomForNote = 40;
  let length = roomForNote;
  const shown = findings.filter((finding) => (length += finding.length + 1) <= limit);
  const note =
    shown.length < findings.length ? [`(${counted(findings.length - shown.length, 'more finding')} not shown.)`] : [];
  return [...shown, ...note].join('\n');
}
