// What the service and its workers leave for each other in Redis.
//
// A BullMQ job holds only an id. Files and results have keys of their own, because BullMQ keeps a job's data as JSON
// and copies its result into an event log. Each such key expires soon after its writer stops renewing it.

import { promisify } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { constants, gunzip, gzip } from 'node:zlib';
import { z } from 'zod';
import type { Assignment } from '../../assignment/assignment.js';
import type { CheckedWork } from '../../assignment/checked-work.js';
import { ungradableFor } from '../../assignment/ungradable.js';
import { anyGradeSchema } from '../../grading/any-grade.js';
import type { Limits } from '../../input/limits.js';
import { printable } from '../../input/problems.js';
import { Refusal } from '../../store/refusal.js';
import type { CheckJob } from '../checks/checker.js';
import { NoVerdict } from '../dispatcher.js';

/** Every key starts with this, BullMQ's too. */
export const PREFIX = 'pagelab';

export const KEYS = {
  assignment: (digest: string): string => `${PREFIX}:assignment:${digest}`,
  /** It is there for as long as the service wants the result, so removing it cancels the job. */
  work: (jobId: string): string => `${PREFIX}:work:${jobId}`,
  result: (jobId: string): string => `${PREFIX}:result:${jobId}`,
};

/** How long work or a result outlasts a service that has died. */
export const JOB_SECONDS = 30;
/** How long an assignment outlasts its last job, so that a trickle of checks does not send it again each time. */
export const ASSIGNMENT_SECONDS = 300;
/** A result may be this many times the limit on a student's file, for its outputs, plus an upload's size for the rest. */
const FILES_PER_RESULT = 2;
/** The rounding of points may put a total off by this much. */
const POINTS_TOLERANCE = 0.01;

export interface WorkMessage extends Omit<CheckJob, 'assignment'> {
  assignmentDigest: string;
}

export type ResultMessage = { checked: CheckedWork } | { refusal: Pick<Refusal, 'kind' | 'message'> };

/** Serialized as for a child process, so that a worker is given exactly what a local check is. */
export function encode(message: Assignment | WorkMessage | ResultMessage): Promise<Buffer> {
  return promisify(gzip)(serialize(message), { level: constants.Z_BEST_SPEED });
}

export async function decode<Message>(bytes: Buffer, maxBytes?: number): Promise<Message> {
  return deserialize(await promisify(gunzip)(bytes, { maxOutputLength: maxBytes })) as Message;
}

const outputSchema = z.object({
  name: z.string().refine((name) => name.split(/[/\\]/).every((part) => part !== '' && part !== '..')),
  bytes: z.instanceof(Uint8Array),
});
const checkedSchema = z.object({
  grade: anyGradeSchema,
  notes: z.array(z.string()),
  outputs: z.array(outputSchema),
  digest: z.string().nullable(),
  isOurFault: z.boolean().optional(),
});
const refusalSchema = z.object({ kind: z.enum(['died', 'too-costly', 'conflict']), message: z.string() });

/** Throws the Refusal that the worker met, or NoVerdict if this is no grade of this assignment. */
export async function readResult(bytes: Buffer, assignment: Assignment, limits: Limits): Promise<CheckedWork> {
  const invalid = (cause: string): NoVerdict =>
    new NoVerdict(`A worker sent a result that is not valid: ${printable(cause)}.`);
  const maxBytes = Math.min(FILES_PER_RESULT * limits.studentFileBytes + limits.uploadBytes, 2 ** 32);
  const message = await decode<{ checked?: unknown; refusal?: unknown } | null>(bytes, maxBytes).catch(
    (error: Error) => {
      throw invalid(error.message);
    },
  );
  const refusal = refusalSchema.safeParse(message?.refusal).data;
  if (refusal !== undefined) throw new Refusal(refusal.kind, printable(refusal.message));

  const [issue] = checkedSchema.safeParse(message?.checked).error?.issues ?? [];
  if (issue !== undefined) throw invalid(`${['result', ...issue.path].join('.')}: ${issue.message}`);
  // Not zod's copy, whose fields may be in another order than a local check gives.
  const checked = message!.checked as CheckedWork;
  const { score, maxScore } = checked.grade;
  const total = ungradableFor(assignment, []).maxScore;
  if (score < 0 || score > maxScore || Math.abs(maxScore - total) > POINTS_TOLERANCE)
    throw invalid(`it gives ${score} of ${maxScore} points, on an assignment of ${total}`);
  return checked;
}
