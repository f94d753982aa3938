// What a program wrote for one input, sorted by job.

import { isTooLarge } from '../../machine/allotment.js';
import type { Settings } from '../../machine/settings.js';
import { type JobRequest, jobsOf, type Workload } from '../../machine/workload.js';
import type { Facts, JobFacts } from '../../submission/job-facts.js';
import { byJob, type JobLine, type Submission, type TraceLine } from '../../submission/records.js';

/** What a student wrote about one job. */
export interface JobWork {
  job: JobRequest;
  facts: JobFacts;
  /** Its lines in mem_stat: one, if all is well. */
  lines: JobLine[];
  /** A line with its id that is plainly about another job, as in the output for another bundle. */
  foreignLine?: JobLine;
  trace: TraceLine[];
  replacements: TraceLine[];
}

/** One input, with what a program wrote for it. A job that is too large to run is in neither list. */
export interface Work {
  workload: Workload;
  settings: Settings;
  submission: Submission;
  facts: Facts;
  jobs: JobWork[];
  /** The jobs that neither file mentions. */
  unanswered: JobRequest[];
}

export function sortByJob(submission: Submission, workload: Workload, allFacts: Facts, settings: Settings): Work {
  const lines = byJob(submission.jobs);
  const traces = byJob(submission.trace);
  const runnable = jobsOf(workload).filter(({ jobId }) => !isTooLarge(allFacts.get(jobId)!.pages, settings));
  const isAnswered = ({ jobId }: JobRequest): boolean => lines.has(jobId) || traces.has(jobId);
  const jobs = runnable.filter(isAnswered).map((job): JobWork => {
    const facts = allFacts.get(job.jobId)!;
    const trace = traces.get(job.jobId) ?? [];
    const claimed = lines.get(job.jobId) ?? [];
    return {
      job,
      facts,
      lines: claimed.filter((line) => isAbout(line, facts, settings)),
      foreignLine: claimed.find((line) => !isAbout(line, facts, settings)),
      trace,
      replacements: trace.filter((row) => row.victim !== null),
    };
  });
  return {
    workload,
    settings,
    submission,
    facts: allFacts,
    jobs,
    unanswered: runnable.filter((job) => !isAnswered(job)),
  };
}

/**
 * Whether a line is about this input's job with that id. Every input has a job 1, so the id alone proves nothing: the
 * line's size or length must show that the program read this input.
 */
function isAbout({ size, length, fragmentation }: JobLine, facts: JobFacts, settings: Settings): boolean {
  if (size === undefined && length === undefined) return true;
  return (
    size === facts.size ||
    (fragmentation === facts.fragmentation && (size === undefined || size <= settings.pageTableEntries)) ||
    length === facts.references.length ||
    (size === facts.pages && (length === facts.executable || length === facts.executable + 1))
  );
}

/** False if the traces have replacements and no placement. */
export function tracesPlacements(jobs: readonly JobWork[]): boolean {
  return (
    jobs.every(({ trace }) => trace.length === 0) ||
    jobs.some(({ trace, replacements }) => trace.length > replacements.length)
  );
}
