// The frames check. Frame numbers depend on the schedule, so they are checked for sense, not against ours.

import type { TraceLine } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { aboutJob, type Case, type Check, finding, overJobs, tracedJobs } from './check.js';
import { followsString } from './follows-string.js';

export const frames: Check = {
  name: 'Frames',
  judge(theCase) {
    const { submission, settings, memory } = theCase;
    const flaw = flawOfRun(theCase);
    if (flaw !== null) return { credit: 0, findings: [finding(flaw)] };
    // The handout does not say whether the first frame is 0 or 1.
    const firstFrame = submission.trace.some(({ frame }) => frame === 0) ? 0 : 1;
    const takenFromOthers = findSharing(memory.use.isInTimeOrder ? submission.trace : []);
    return overJobs(...tracedJobs(theCase), (job) => {
      const fault =
        findMisuse(job, firstFrame, firstFrame + settings.frames - 1, theCase) ?? takenFromOthers.get(job.job.jobId);
      if (fault !== undefined) return [0, aboutJob(job, 'frames', () => fault)];
      if (!followsString(job))
        return [
          0,
          aboutJob(job, 'frames', () => 'its rows do not follow its reference string, so its frames show nothing.'),
        ];
      // A wrong policy changes the number of rows somewhat, and is paid for elsewhere. Far too few rows prove little.
      const credit = Math.min(1, (2 * job.trace.length) / job.paging.rows.length);
      return credit === 1
        ? [1]
        : [credit, aboutJob(job, 'frames', () => 'too few of its rows are in the trace to check its frames in full.')];
    });
  },
};

function flawOfRun({ memory, submission: { trace }, settings }: Case): string | null {
  if (memory.isSerial) {
    const next = trace.find(({ jobId }) => jobId !== trace[0]!.jobId) ?? trace[0]!;
    return `Line ${next.line}: job ${next.jobId} gets its first frame only after job ${trace[0]!.jobId}'s last row, and no two jobs ever hold frames together.`;
  }
  const beyond = trace.find(({ frame = 0 }) => frame > settings.frames);
  if (!memory.keepsFrames) return null;
  return `No frame is ever used by a second job${beyond === undefined ? '' : `, and line ${beyond.line} uses frame ${beyond.frame} of ${settings.frames}`}.`;
}

function findMisuse(
  { trace, paging }: PagedWork,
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
    if (pageIn.size > paging.frameLimit)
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
