// The frames check. Frame numbers depend on the schedule, so they are checked for sense, not against the simulator's.

import type { TraceLine } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { type ComparedWork, type Check, expectedClause, overJobs, tracedJobs } from './check.js';
import { type Claim, type Finding, finding, jobFinding } from './finding.js';
import { followsString } from './follows-string.js';

/**
 * A job earns full credit with this share of the rows that it should have. A wrong policy changes their number
 * somewhat, and loses its points in other checks. Far fewer rows prove little about the frames.
 */
const ENOUGH_ROWS_SHARE = 0.5;

/** A row with a frame that cannot be right, and why, as the end of a sentence about its job. */
interface Misuse {
  row: TraceLine;
  reason: string;
}

function claimAbout({ line, frame }: TraceLine): Claim {
  return { kind: frame === undefined ? 'missing' : 'wrong', part: 'trace', field: 'frame', line, written: frame };
}

export const frames: Check = {
  name: 'Frames',
  judge(compared) {
    const { submission, memory } = compared;
    const ofRun = findingOfRun(compared);
    if (ofRun !== null) return { credit: 0, findings: [ofRun] };
    // Numbering the frames from 0 and from 1 are both fair.
    const firstFrame = submission.trace.some(({ frame }) => frame === 0) ? 0 : 1;
    const takenFromOthers = findSharing(memory.use.isInTimeOrder ? submission.trace : []);
    return overJobs(...tracedJobs(compared), (job) => {
      const misuse = findMisuse(job, firstFrame, compared) ?? takenFromOthers.get(job.job.jobId);
      if (misuse !== undefined) return [0, jobFinding(job, claimAbout(misuse.row), () => misuse.reason)];
      if (!followsString(job)) {
        const reason = 'its rows do not follow its reference string, so its frames show nothing.';
        return [0, jobFinding(job, claimAbout(job.trace[0]!), () => reason)];
      }
      const credit = job.trace.length / (ENOUGH_ROWS_SHARE * job.paging.rows.length);
      if (credit >= 1) return [1];
      const claim: Claim = { kind: 'missing', part: 'trace', field: 'frame', line: null };
      return [
        credit,
        jobFinding(job, claim, () => 'too few of its rows are in the trace to check its frames in full.'),
      ];
    });
  },
};

/** Jobs that never share memory, or frames that never come back, leave no job's frames right. */
function findingOfRun({ memory, submission: { trace }, settings }: ComparedWork): Finding | null {
  if (memory.isSerial) {
    const firstJob = trace[0]!.jobId;
    const next = trace.find(({ jobId }) => jobId !== firstJob) ?? trace[0]!;
    return finding(
      { kind: 'wrong', part: 'trace', field: 'order', line: next.line },
      `Line ${next.line}: job ${next.jobId} gets its first frame only after job ${firstJob}'s last row, and no two jobs ever hold frames together.`,
    );
  }
  if (!memory.keepsFrames) return null;
  const beyond = trace.find(({ frame = 0 }) => frame > settings.frames);
  const overflow =
    beyond === undefined ? '' : `, and line ${beyond.line} uses frame ${beyond.frame} of ${settings.frames}`;
  const row = beyond ?? trace.at(-1);
  return finding(
    row === undefined ? { kind: 'missing', part: 'trace', field: 'frame', line: null } : claimAbout(row),
    `No frame is ever used by a second job${overflow}.`,
  );
}

/** The first row of a job whose frame contradicts the machine's size or the job's own earlier rows. */
function findMisuse({ trace, paging }: PagedWork, lowest: number, compared: ComparedWork): Misuse | undefined {
  const highest = lowest + compared.settings.frames - 1;
  const pageIn = new Map<number, number | undefined>();
  const frameOf = new Map<number, number>();
  for (const row of trace) {
    const { line, page, victim, frame } = row;
    if (frame === undefined) return { row, reason: `line ${line} gives no frame.` };
    if (frame < lowest || frame > highest)
      return { row, reason: `line ${line} uses frame ${frame}, and memory has frames ${lowest} to ${highest}.` };
    const victimFrame = victim === null ? undefined : frameOf.get(victim);
    if (victimFrame !== undefined && victimFrame !== frame) {
      const reason = `line ${line} replaces page ${victim}, which is in frame ${victimFrame}, but uses frame ${frame}.`;
      return { row, reason };
    }
    const held = pageIn.get(frame);
    if (held !== undefined && held !== victim)
      return { row, reason: `line ${line} uses frame ${frame}, which still holds its page ${held}.` };

    if (victim !== null) frameOf.delete(victim);
    if (page !== undefined) frameOf.set(page, frame);
    pageIn.set(frame, page);
    if (pageIn.size > paging.frameLimit) {
      const limit = expectedClause(compared, `at most ${paging.allotment}`);
      return { row, reason: `by line ${line} it holds ${pageIn.size} frames, more than its allotment${limit}.` };
    }
  }
  return undefined;
}

/** By job, its first use of another job's frame. A job holds its frames at least until its last row. */
function findSharing(trace: readonly TraceLine[]): Map<number, Misuse> {
  const lastRowOf = new Map(trace.map(({ jobId }, index) => [jobId, index]));
  const owners = new Map<number, number>();
  const misuses = new Map<number, Misuse>();
  for (const [index, row] of trace.entries()) {
    const { line, jobId, frame } = row;
    if (frame === undefined) continue;
    const owner = owners.get(frame) ?? jobId;
    if (owner === jobId || lastRowOf.get(owner)! < index) owners.set(frame, jobId);
    else if (!misuses.has(jobId))
      misuses.set(jobId, { row, reason: `line ${line} takes frame ${frame}, which job ${owner} still holds.` });
  }
  return misuses;
}
