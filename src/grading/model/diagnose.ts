// Gives each mistake what it cost and an example that shows it, and finds what no mistake accounts for.

import { JOB_STATISTICS } from '../../submission/records.js';
import type { ComparedWork, JobVerdict } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import type { Scored } from '../checks/run-checks.js';
import { judgeEnding, judgeStatistic } from '../checks/statistics.js';
import { type Block, textBlock } from '../feedback/blocks.js';
import { blocksText } from '../feedback/plain-text.js';
import type { Diagnosis } from '../grade-schema.js';
import { shareOut, totalOf } from '../points.js';
import type { CheckId } from '../rubric.js';
import { type Mistake, messageOf } from './mistakes.js';
import { type RunMistake, runMistakesOf } from './run-mistakes.js';
import type { Explanation } from './search.js';
import { leastBy, type Version, without } from './version.js';

/** A run's work under one version, and what it would score if that version were the right one. */
export interface Judged {
  compared: ComparedWork;
  checks: Scored[];
}

export interface Diagnosed {
  diagnoses: Diagnosis[];
  /** By check, the findings that none of the diagnoses accounts for. */
  unexplained: Map<CheckId, Finding[]>;
}

/** An example is looked for only among a run's first jobs, which keeps a huge run quick. */
const MAX_JOBS_SEARCHED = 200;

const scoreOf = ({ checks }: Judged): number => totalOf(checks.map(({ score }) => score));

/**
 * @param fair The work judged against the program's reading with no mistakes, which gives its real score.
 * @param judge Judges the same work against another version.
 */
export function diagnose(explanation: Explanation, fair: Judged, judge: (version: Version) => Judged): Diagnosed {
  const { version } = explanation;
  // What the work still loses when its own mistakes are allowed is not due to them.
  const allowed = version.mistakes.length === 0 ? fair : judge(version);
  const runMistakes = runMistakesOf(allowed.compared);
  const unexplained = fair.checks.map(({ id, findings }, index): [CheckId, Finding[]] => {
    const isClaimed = runMistakes.some(({ checks }) => checks.includes(id));
    const left = new Set(isClaimed ? [] : allowed.checks[index]!.findings.map(({ key }) => key));
    return [id, findings.filter(({ key }) => left.has(key))];
  });
  const diagnoses = [
    ...jobDiagnoses(explanation, fair, allowed, judge),
    ...runMistakes.map((mistake) => runDiagnosis(mistake, runMistakes, allowed)),
  ];
  return { diagnoses: diagnoses.sort((a, b) => b.cost! - a.cost!), unexplained: new Map(unexplained) };
}

/** The mistakes that the program makes in each job. */
function jobDiagnoses(
  { version, twins }: Explanation,
  fair: Judged,
  allowed: Judged,
  judge: (version: Version) => Judged,
): Diagnosis[] {
  const { mistakes } = version;
  const allowedButOne = mistakes.map((mistake) => (mistakes.length === 1 ? fair : judge(without(version, mistake))));
  // Mistakes overlap, so what they cost together is shared out by what each accounts for.
  const costs = shareOut(
    Math.max(0, scoreOf(allowed) - scoreOf(fair)),
    allowedButOne.map((one) => Math.max(0, scoreOf(allowed) - scoreOf(one))),
  );
  return mistakes.map((mistake, index) => {
    const twin = twins.get(mistake);
    const alternative = twin === undefined ? '' : ` Or, as this input cannot tell apart: ${messageOf(twin)}`;
    const example = exampleOf(mistake, allowed.compared, allowedButOne[index]!.compared, fair.compared);
    return {
      id: mistake.id,
      message: messageOf(mistake) + alternative,
      cost: costs[index]!,
      ...exampleFields(example),
    };
  });
}

/** A mistake of the whole run costs what its checks lost. Several that claim one check share its loss equally. */
function runDiagnosis({ id, checks, example }: RunMistake, all: RunMistake[], allowed: Judged): Diagnosis {
  const claimants = (check: CheckId): number => all.filter((mistake) => mistake.checks.includes(check)).length;
  const own = [...new Set(checks)].flatMap((check) => allowed.checks.filter((scored) => scored.id === check));
  const cost = totalOf(own.map((check) => (check.maxScore - check.score) / claimants(check.id)));
  const first = own.find(({ findings }) => findings.length > 0)?.findings[0];
  const shown = example === undefined ? first?.describe() : textBlock(example);
  return { id, message: messageOf({ id, quirks: {} }), cost, ...exampleFields(shown) };
}

function exampleFields(example: Block | undefined): Pick<Diagnosis, 'example' | 'details'> {
  const details = example === undefined ? [] : [example];
  return { example: blocksText(details), details };
}

/**
 * A line where the student wrote what the mistake gives, and without it would have written something else.
 * The work is compared with all the program's mistakes (`faulty`), with all but this one (`mended`), and with none (`fair`).
 */
function exampleOf(
  { quirks }: Mistake,
  faulty: ComparedWork,
  mended: ComparedWork,
  fair: ComparedWork,
): Block | undefined {
  const indexes = [...faulty.jobs.keys()].slice(0, MAX_JOBS_SEARCHED);
  const inMemStat = (judge: (compared: ComparedWork, index: number) => JobVerdict): Block | undefined => {
    const index = indexes.find(
      (at) => faulty.jobs[at]!.lines.length > 0 && judge(faulty, at)[0] === 1 && judge(mended, at)[0] < 1,
    );
    return index === undefined ? undefined : (judge(fair, index)[1] ?? judge(mended, index)[1])!.describe();
  };
  const ofStatistics = (names: readonly (typeof JOB_STATISTICS)[number][]): Block | undefined =>
    names
      .map((name) => inMemStat((compared, at) => judgeStatistic(compared.jobs[at]!, name, compared)))
      .find((block) => block !== undefined);

  const rightRows = ({ jobs }: ComparedWork, at: number): number => jobs[at]!.paging.rows.rightLinesOf(jobs[at]!.trace);
  const isWhole = (compared: ComparedWork, at: number): boolean =>
    rightRows(compared, at) === compared.jobs[at]!.paging.rows.length;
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
    quirks.pagesPastEnd === undefined
      ? undefined
      : inMemStat((compared, at) => judgeEnding(compared.jobs[at]!, compared));
  const ofSizes =
    quirks.allotment === undefined && quirks.floorsPages === undefined
      ? undefined
      : ofStatistics(['fragmentation', 'frames']);
  return ofSizes ?? ofEnding ?? inTrace ?? ofStatistics(JOB_STATISTICS);
}
