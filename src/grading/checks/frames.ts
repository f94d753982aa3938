// The frames check. Frame numbers depend on the schedule, so they are checked for sense, not against ours.

import type { TraceLine } from '../../submission/records.js';
import { type Case, type Check, type JudgedJob, ofEmptyFile, overJobs } from './check.js';
import { followsString } from './follows-string.js';

export const frames: Check = {
  name: 'Frames',
  judge(theCase) {
    const { jobs, submission, settings } = theCase;
    // The handout does not say whether the first frame is 0 or 1.
    const firstFrame = submission.trace.some(({ frame }) => frame === 0) ? 0 : 1;
    const takenFromOthers = findSharing(submission.trace);
    const verdict = overJobs(
      jobs.filter(({ paging }) => paging.faults.length > 0),
      (job) => {
        if (job.trace.length === 0) return [0, 'it has no rows in the trace.'];
        const fault =
          findMisuse(job, firstFrame, firstFrame + settings.frames - 1, theCase) ?? takenFromOthers.get(job.job.jobId);
        if (fault !== undefined) return [0, fault];
        if (!followsString(job)) return [0, 'its rows do not follow its reference string, so its frames show nothing.'];
        return coverageOf(job);
      },
    );
    return ofEmptyFile(verdict, submission.trace, 'the trace');
  },
};

/** A wrong policy changes the number of rows somewhat, and is paid for elsewhere. Far too few rows prove little. */
function coverageOf({ trace, paging }: JudgedJob): [number, ...string[]] {
  const credit = Math.min(1, (2 * trace.length) / paging.faults.length);
  return credit === 1 ? [1] : [credit, 'too few of its rows are in the trace to check its frames in full.'];
}

function findMisuse(
  { trace, paging }: JudgedJob,
  lowest: number,
  highest: number,
  { expected }: Case,
): string | undefined {
  const pageIn = new Map<number, number | undefined>();
  const frameOf = new Map<number, number>();
  for (const { line, page, victim, frame } of trace) {
    if (frame === undefined) return `line ${line} gives no frame.`;
    if (frame < lowest || frame > highest)
      return `line ${line} uses frame ${frame}, and memory has frames ${lowest} to ${highest}.`;
    const victimFrame = victim === null ? undefined : frameOf.get(victim);
    if (victimFrame !== undefined && victimFrame !== frame)
      return `line ${line} replaces page ${victim}, which is in frame ${victimFrame}, but uses frame ${frame}.`;
    const held = pageIn.get(frame);
    if (held !== undefined && held !== victim)
      return `line ${line} uses frame ${frame}, which still holds its page ${held}.`;

    if (victim !== null) frameOf.delete(victim);
    if (page !== undefined) frameOf.set(page, frame);
    pageIn.set(frame, page);
    if (pageIn.size > paging.allotment)
      return `by line ${line} it holds ${pageIn.size} frames, more than its allotment${expected(`at most ${paging.allotment}`)}.`;
  }
  return undefined;
}

/** A job lives at least until its last row, so until then no other job may use a frame of its. */
function findSharing(trace: readonly TraceLine[]): Map<number, string> {
  const lastRowOf = new Map(trace.map(({ jobId }, index) => [jobId, index]));
  const owners = new Map<number, number>();
  const faults = new Map<number, string>();
  for (const [index, { line, jobId, frame }] of trace.entries()) {
    if (frame === undefined) continue;
    const owner = owners.get(frame) ?? jobId;
    if (owner === jobId || lastRowOf.get(owner)! < index) owners.set(frame, jobId);
    else if (!faults.has(jobId))
      faults.set(jobId, `line ${line} takes frame ${frame}, which job ${owner} still holds.`);
  }
  return faults;
}
