// POST /v1/assignments/{id}/submissions: takes one student's files, or a course site's whole download.

import { z } from 'zod';
import { digestOfFiles } from '../../input/digest.js';
import { problemSchema } from '../../input/problem-schema.js';
import { InputError, quote } from '../../input/problems.js';
import { SITE_NAMES, SITE_TITLES } from '../../platforms/sites/site-names.js';
import { getAssignment } from '../../store/assignments.js';
import { Refusal } from '../../store/refusal.js';
import { hasEnded } from '../../store/runs.js';
import { findSubmissions } from '../../store/submissions.js';
import type { BoundedOptions } from '../../worker/executor/executor.js';
import type { AcceptedWork } from '../../worker/executor/intake.js';
import type { Service } from '../../worker/service.js';
import { type Api, binary, idempotencyKeyField, idParams, json } from '../api.js';
import { boundsOf } from '../bounded.js';
import { problems } from '../plugins/problems.js';
import { submissionRow, submissionRowSchema, submissionSchema, submissionView } from '../submission-view.js';
import { filesOfParts, readFields, workOf } from '../upload/forms.js';
import { type Body, receive } from '../upload/receive.js';
import { SMALL_UPLOAD_BYTES, type UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField, waitForClass, waitForSubmission } from '../waiting.js';

const nameField = z.string().trim().min(1).max(200).optional();
const studentFields = z.object({
  student: nameField.describe("Whose files these are: a name, or an earlier submission's name or id."),
  studentId: nameField.describe("The course site's id for them."),
  late: z.enum(['true', 'false']).optional(),
});

const classReceiptSchema = z
  .object({
    site: z.enum(SITE_NAMES).describe('The course site that the download seems to be from.'),
    siteTitle: z.string(),
    warnings: z.array(problemSchema).describe('The files in it that belong to no student.'),
    items: z.array(submissionRowSchema),
  })
  .meta({ id: 'ClassReceipt' });
export type ClassReceipt = z.infer<typeof classReceiptSchema>;

const answer = z.union([classReceiptSchema, submissionSchema]);

const schema = {
  operationId: 'handIn',
  tags: ['assignments'],
  summary: "Hand in one student's files, or a whole download",
  description:
    'All of it is committed to disk before the answer. A student has one submission: newer files replace their ' +
    'earlier ones, and the same files keep their grade.',
  params: idParams,
  querystring: z.strictObject({ wait: waitField, ...studentFields.shape }),
  headers: preferHeaders.extend({
    'idempotency-key': idempotencyKeyField.describe('A retry with the same key and content changes nothing.'),
  }),
  response: {
    201: json('The submission or the class, graded within the wait.', answer),
    202: json('The submission or the class, stored and queued. Location is where to poll it.', answer),
    ...problems(404, 413, 507),
  },
};

const documentedBody = {
  'multipart/form-data': studentFields.extend({
    files: z.array(binary).optional().describe('With `student`: their files or archives, under any field name.'),
    class: z.array(binary).optional().describe("Instead: a course site's download, as one archive or as its files."),
  }),
  'application/octet-stream': binary.describe("One student's zip, tar or tar.gz, with `student` in the query."),
};

export function handInRoute(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, tasks } = service;
  api.post('/v1/assignments/:id/submissions', { schema, config: { documentedBody } }, async (request, reply) => {
    const assignment = getAssignment(db, request.params.id);
    const { site, warnings, keys } = await receive(request, uploads, async (body) => {
      const { students, ...found } = await accept(service, body, request.query, boundsOf(reply, body.buffer.length));
      const key = request.headers['idempotency-key'];
      const idempotency = key === undefined ? null : { key, digest: digestOf(students) };
      const upload = { assignmentId: assignment.id, site: found.site, students, idempotency };
      const isSmall = body.buffer.length <= SMALL_UPLOAD_BYTES;
      return { ...found, keys: await tasks[isSmall ? 'runShort' : 'runLong']('handIn', upload) };
    });
    service.gradingDispatcher.wake();

    const seconds = secondsToWait(request);
    const answered = (isGraded: boolean, location: string): typeof reply =>
      reply.code(seconds > 0 && isGraded ? 201 : 202).header('location', location);
    if (site !== null) {
      const isGraded = await waitForClass(service, assignment, seconds, reply, keys);
      const receipt = {
        site,
        siteTitle: SITE_TITLES[site],
        warnings,
        items: findSubmissions(db, keys).map(submissionRow),
      };
      return answered(isGraded, `/v1/assignments/${assignment.id}/submissions`).send(receipt);
    }
    const id = findSubmissions(db, keys)[0]?.id;
    if (id === undefined) throw new Refusal('not-found', 'This submission was stored, and has since been deleted.');
    const isGraded = hasEnded(await waitForSubmission(service, id, seconds, reply));
    return answered(isGraded, `/v1/submissions/${id}`).send(submissionView(db, id));
  });
}

function accept(
  { executor }: Service,
  body: Body,
  query: Record<string, unknown>,
  bounds: BoundedOptions,
): Promise<AcceptedWork> {
  const { fields, others } = readFields(body.parts ?? [], query, studentFields);
  const names = Object.keys(studentFields.shape);
  if (others.some(({ field }) => field === 'class')) {
    const extra =
      others.find(({ field }) => field !== 'class')?.field ??
      Object.entries(fields).find(([, value]) => value !== undefined)?.[0];
    if (extra !== undefined)
      throw InputError.of(null, `A download says whose each file is. Send class without ${quote(extra)}.`);
    return executor.run('acceptDownload', filesOfParts(others, []), bounds);
  }
  const { student, studentId = null, late } = fields;
  if (student === undefined)
    throw InputError.of('student', 'Say whose files these are, or send a whole download as the part "class".');
  const files = workOf({ ...body, parts: body.parts && others }, names);
  return executor.run(
    'acceptWork',
    { student, id: studentId, late: late === undefined ? null : late === 'true', files },
    bounds,
  );
}

function digestOf(students: AcceptedWork['students']): string {
  return digestOfFiles(
    [],
    students.map(({ student, id, late, workDigest }) => [student.normalize(), id, late, workDigest]),
  );
}
