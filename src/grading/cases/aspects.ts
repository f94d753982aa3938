// The parts of a program's output that a small case can look at. Each is right, or it is not: there is no partial credit.

import { isTooLarge } from '../../machine/allotment.js';
import { byJob, type JobStatistic, type Records, type TraceLine } from '../../submission/records.js';
import type { ComparedWork, Check, JobVerdict } from '../checks/check.js';
import { type Finding, finding, rowClaim } from '../checks/finding.js';
import { frames } from '../checks/frames.js';
import { judgeEnding, judgeStatistic, strayLines } from '../checks/statistics.js';
import { utilization } from '../checks/utilization.js';
import type { PagedWork } from '../model/version.js';
import type { Aspect } from './case-schema.js';
import { unreportedIn } from './output-traits.js';

type AspectRule = (compared: ComparedWork) => Finding[];

function absentJob(part: keyof Records, jobId: number, text: string): Finding {
  return finding({ kind: 'missing', part, field: 'jobId', jobIds: [jobId], line: null }, text);
}

function unreported(compared: ComparedWork): Finding[] {
  return unreportedIn(compared).map((jobId) =>
    absentJob('jobs', jobId, `Job ${jobId} is not reported in mem_stat with its own size and statistics.`),
  );
}

function ofLines(judge: (job: PagedWork, compared: ComparedWork) => JobVerdict[]): AspectRule {
  return (compared) => [
    ...compared.jobs
      .filter(({ lines }) => lines.length > 0)
      .flatMap((job) => judge(job, compared).flatMap(([, ...findings]) => findings)),
    ...unreported(compared),
  ];
}

const ofStatistics = (...names: JobStatistic[]): AspectRule =>
  ofLines((job, compared) => names.map((name) => judgeStatistic(job, name, compared)));

/** @param isRight Whether a line is right for the job's row with this index. */
function ofRows(
  rowsOf: 'all' | 'replacements',
  isRight: (job: PagedWork, index: number, line: TraceLine) => boolean,
): AspectRule {
  const findingOf = (job: PagedWork, compared: ComparedWork): Finding | [] => {
    const { rows, clean, dirty } = job.paging;
    const lines = rowsOf === 'all' ? job.trace : job.replacements;
    const firstRow = rowsOf === 'all' ? 0 : rows.length - clean - dirty;
    const wrong = lines.findIndex((line, at) => firstRow + at >= rows.kept || !isRight(job, firstRow + at, line));
    if (wrong < 0 && lines.length === rows.length - firstRow) return [];
    const index = wrong < 0 ? lines.length : wrong;
    return {
      about: { ...rowClaim(job, firstRow + index, lines[index]), jobIds: [job.job.jobId] },
      key: `${job.job.jobId} rows`,
      describe: () => compared.firstWrongRow(job, { omitsRows: compared.showsExpected }),
    };
  };
  return (compared) => [
    ...compared.jobs.flatMap((job) => findingOf(job, compared)),
    ...compared.unanswered.map(({ jobId }) =>
      absentJob('trace', jobId, `There is nothing in the trace for job ${jobId}.`),
    ),
  ];
}

/** A job that is too large must not run. How a program says that it rejected one is its own affair. */
function rowsOfRejectedJobs({ submission, facts, settings }: ComparedWork): Finding[] {
  const isRejected = (jobId: number): boolean => isTooLarge(facts.get(jobId)?.pages ?? 0, settings);
  return [...byJob(submission.trace.filter(({ jobId }) => isRejected(jobId)))].map(([jobId, [first]]) =>
    finding(
      { kind: 'extra', part: 'trace', field: 'jobId', jobIds: [jobId], line: first!.line, written: jobId },
      `Job ${jobId} is too large and must be rejected, but line ${first!.line} of the trace loads a page for it.`,
    ),
  );
}

function ofCheck(check: Check): AspectRule {
  return (compared) => {
    const { credit, findings } = check.judge(compared);
    return (credit ?? 1) === 1 ? [] : findings;
  };
}

export const ASPECTS: Record<Aspect, AspectRule> = {
  delivery: (compared) => [...unreported(compared), ...strayLines(compared)],
  endings: ofLines((job, compared) => [judgeEnding(job, compared)]),
  rejections: rowsOfRejectedJobs,
  sizes: ofStatistics('size', 'frames', 'fragmentation', 'length'),
  faults: ofStatistics('faults'),
  replacements: ofStatistics('clean', 'dirty'),
  loads: ofRows('all', ({ paging: { rows } }, index, { page, victim }) => {
    const row = rows.rowAt(index);
    return (
      (victim === null) === (row.victimPage === null) && (page === undefined ? victim !== null : page === row.page)
    );
  }),
  victims: ofRows('replacements', ({ paging }, index, line) => paging.rows.hasPagesOf(index, line)),
  statuses: ofRows('replacements', ({ paging }, index, line) => paging.rows.hasStatusOf(index, line)),
  frames: ofCheck(frames),
  utilization: ofCheck(utilization),
};
