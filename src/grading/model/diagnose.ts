// Gives each mistake what it cost and an example that shows it, and finds what no mistake accounts for.

import { JOB_STATISTICS } from '../../submission/records.js';
import type { Case, JobVerdict } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import type { Scored } from '../checks/run-checks.js';
import { judgeEnding, judgeStatistic } from '../checks/statistics.js';
import { type Block, textBlock } from '../feedback/blocks.js';
import { blocksText } from '../feedback/plain-text.js';
import type { Diagnosis } from '../grade-schema.js';
import { shareOut, totalOf } from '../points.js';
import type { CheckId } from '../rubric.js';
import { type Mistake, messageOf } from './mistakes.js';
import { runMistakesOf } from './run-mistakes.js';
import type { Explanation } from './search.js';
import { leastBy, type Version, without } from './version.js';

/** A run's work under one version, and what it would score if that version were the right one. */
export interface Judged {
  theCase: Case;
  checks: Scored[];
}

export interface Diagnosed {
  diagnoses: Diagnosis[];
  unexplained: Map<CheckId, Finding[]>;
}

const JOBS_SEARCHED = 200;
const scoreOf = ({ checks }: Judged): number => totalOf(checks.map(({ score }) => score));

export function diagnose(
  { version, twins }: Explanation,
  fair: Judged,
  judge: (version: Version) => Judged,
): Diagnosed {
  const faulty = version.mistakes.length === 0 ? fair : judge(version);
  const mended = version.mistakes.map((mistake) =>
    version.mistakes.length === 1 ? fair : judge(without(version, mistake)),
  );
  // Mistakes overlap, so what they cost together is shared out by what each accounts for.
  const costs = shareOut(
    Math.max(0, scoreOf(faulty) - scoreOf(fair)),
    mended.map((one) => Math.max(0, scoreOf(faulty) - scoreOf(one))),
  );
  const ofJobs = version.mistakes.map((mistake, index): Diagnosis => {
    const twin = twins.get(mistake);
    const message =
      messageOf(mistake) + (twin === undefined ? '' : ` Or, as this input cannot tell apart: ${messageOf(twin)}`);
    return {
      id: mistake.id,
      message,
      cost: costs[index]!,
      ...exampleFields(exampleOf(mistake, faulty.theCase, mended[index]!.theCase, fair.theCase)),
    };
  });

  const runMistakes = runMistakesOf(faulty.theCase);
  const claimsOn = (id: CheckId): number => runMistakes.filter(({ checks }) => checks.includes(id)).length;
  const ofRun = runMistakes.map(({ id, checks, example }): Diagnosis => {
    const own = faulty.checks.filter((check) => checks.includes(check.id));
    const cost = totalOf(own.map(({ id: check, score, maxScore }) => (maxScore - score) / claimsOn(check)));
    const first = own
      .toSorted((a, b) => checks.indexOf(a.id) - checks.indexOf(b.id))
      .flatMap(({ findings }) => findings.slice(0, 1))[0];
    const shown = example === undefined ? first?.describe() : textBlock(example);
    return { id, message: messageOf({ id, quirks: {} }), cost, ...exampleFields(shown) };
  });

  const unexplained = fair.checks.map(({ id, findings }, index): [CheckId, Finding[]] => {
    const left = new Set(claimsOn(id) > 0 ? [] : faulty.checks[index]!.findings.map(({ key }) => key));
    return [id, findings.filter(({ key }) => left.has(key))];
  });
  return { diagnoses: [...ofJobs, ...ofRun].sort((a, b) => b.cost! - a.cost!), unexplained: new Map(unexplained) };
}

function exampleFields(example: Block | undefined): Pick<Diagnosis, 'example' | 'details'> {
  const details = example === undefined ? [] : [example];
  return { example: blocksText(details), details };
}

/** A line where the student wrote what the mistake gives, and without it would have written something else. */
function exampleOf({ quirks }: Mistake, faulty: Case, mended: Case, fair: Case): Block | undefined {
  const indexes = [...faulty.jobs.keys()].slice(0, JOBS_SEARCHED);
  const inMemStat = (judge: (theCase: Case, index: number) => JobVerdict): Block | undefined => {
    const index = indexes.find(
      (at) => faulty.jobs[at]!.lines.length > 0 && judge(faulty, at)[0] === 1 && judge(mended, at)[0] < 1,
    );
    return index === undefined ? undefined : (judge(fair, index)[1] ?? judge(mended, index)[1])!.describe();
  };
  const ofStatistics = (names: readonly (typeof JOB_STATISTICS)[number][]): Block | undefined =>
    names
      .map((name) => inMemStat((theCase, at) => judgeStatistic(theCase.jobs[at]!, name, theCase)))
      .find((block) => block !== undefined);

  const rightRows = ({ jobs }: Case, at: number): number => jobs[at]!.paging.rows.rightLinesOf(jobs[at]!.trace);
  const isWhole = (theCase: Case, at: number): boolean =>
    rightRows(theCase, at) === theCase.jobs[at]!.paging.rows.length;
  const shown = indexes.filter(
    (at) =>
      faulty.jobs[at]!.trace.length > 0 &&
      (quirks.omitsPlacements === true ||
        rightRows(mended, at) < rightRows(faulty, at) ||
        (isWhole(faulty, at) && !isWhole(mended, at))),
  );
  // The earlier the row, the less there is to follow, and the less that any other mistake has changed.
  const inTrace =
    shown.length === 0 ? undefined : mended.firstWrongRow(mended.jobs[leastBy(shown, (at) => rightRows(mended, at))]!);
  const ofEnding =
    quirks.pagesPastEnd === undefined ? undefined : inMemStat((theCase, at) => judgeEnding(theCase.jobs[at]!, theCase));
  const ofSizes =
    quirks.allotment === undefined && quirks.floorsPages === undefined
      ? undefined
      : ofStatistics(['fragmentation', 'frames']);
  return ofSizes ?? ofEnding ?? inTrace ?? ofStatistics(JOB_STATISTICS);
}
