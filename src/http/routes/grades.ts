// Grading a student's two files against a run, and fetching grades.

import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { labelSchema } from '../../bundle/json-bundle.js';
import { atMostOne, readLabel } from '../../bundle/read-upload.js';
import { gradeSchema } from '../../grading/grade-schema.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { type Limits, pastLimit } from '../../input/limits.js';
import { InputError, quote } from '../../input/problems.js';
import { FORMAT_NAMES, type FormatName } from '../../platforms/format-names.js';
import { FEEDBACK_FORMATS } from '../../platforms/formats.js';
import { getGrade, listGrades, type StoredGrade } from '../../store/grades.js';
import { requireSuccess } from '../../store/read-results.js';
import { getRun } from '../../store/runs.js';
import type { StudentFiles } from '../../submission/read-submission.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, json, listOf, listSchema, pagingFields, timestamp } from '../api.js';
import { boundsOf } from '../bounded.js';
import { problems } from '../plugins/problems.js';
import { filesOfParts } from '../upload/forms.js';
import { type Part, receive, textOf } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';

/** A grade with its feedback is some tens of kilobytes, so a longer page is cut to this and `next` goes on. */
const MAX_GRADES_IN_PAGE = 200;

const storedGradeSchema = z
  .object({
    id: z.string(),
    runId: z.string(),
    label: z.string().nullable(),
    createdAt: timestamp,
    ...gradeSchema.shape,
    notes: z.array(z.string()).describe('How the two files were chosen from `files`, and which is missing.'),
    links: z.object({ self: z.string(), run: z.string() }),
  })
  .meta({ id: 'Grade' });
export type GradeView = z.infer<typeof storedGradeSchema>;

const form = z.object({
  mem_stat: binary.optional().describe('In any layout. A missing file earns nothing.'),
  trace: binary.optional(),
  files: z.array(binary).optional().describe("Instead of those two: a student's files or archive, to find them in."),
  rubric: z.string().optional().describe('JSON or YAML, as a field or a file.'),
  label: labelSchema.optional(),
});

const common = { tags: ['grading'], params: idParams };
const querystring = z.strictObject({ format: z.enum(FORMAT_NAMES).default('json') });
const gradeAnswer = answers('The grade. One that is not gradable is a grade too.', {
  'application/json': z.union([
    storedGradeSchema,
    z.looseObject({ score: z.number(), tests: z.array(z.unknown()) }).describe("A platform's results."),
  ]),
  'text/plain': z.string(),
  'application/xml': z.string(),
});

const create = {
  operationId: 'gradeOutput',
  summary: "Grade a student's output",
  ...common,
  querystring,
  response: { 201: gradeAnswer, ...problems(404, 409, 413, 507) },
};
const get = {
  operationId: 'getGrade',
  summary: 'Get a grade in any format',
  ...common,
  querystring,
  response: { 200: gradeAnswer, ...problems(404) },
};
const list = {
  operationId: 'listGrades',
  summary: "List a run's grades, newest first",
  ...common,
  querystring: z.strictObject({ label: z.string().optional(), ...pagingFields(50) }),
  response: {
    200: json(`A page of at most ${MAX_GRADES_IN_PAGE} grades.`, listSchema(storedGradeSchema)),
    ...problems(404),
  },
};

export function gradeRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, tasks, executor, limits } = service;
  api.post(
    '/v1/runs/:id/grades',
    { schema: create, config: { documentedBody: { 'multipart/form-data': form } } },
    async (request, reply) => {
      const run = requireSuccess(getRun(db, request.params.id));
      const id = await receive(request, uploads, async ({ parts, buffer }) => {
        const { label, rubric, work } = readForm(parts, limits);
        const bounds = boundsOf(reply, run.referencesTotal + buffer.length);
        const { files, notes, review } = Array.isArray(work)
          ? await executor.run('findOutputs', work, bounds)
          : { files: work, notes: [], review: [] };
        const judged = await executor.run('gradeOutput', { run: service.stored(run), files, rubric }, bounds);
        const grade = { ...judged, review: [...review, ...judged.review] };
        return tasks.runShort('storeGrade', { runKey: run.key, label, grade, notes });
      });
      return send(reply.code(201).header('location', `/v1/grades/${id}`), getGrade(db, id), request.query.format);
    },
  );

  api.get('/v1/grades/:id', { schema: get }, ({ params, query }, reply) =>
    send(reply, getGrade(db, params.id), query.format),
  );

  api.get('/v1/runs/:id/grades', { schema: list }, ({ params, query }) => {
    const limit = Math.min(query.limit, MAX_GRADES_IN_PAGE);
    return listOf(
      listGrades(db, getRun(db, params.id).key, { label: query.label, before: query.cursor, limit: limit + 1 }),
      limit,
      gradeView,
    );
  });
}

interface GradeForm {
  /** The two files, or a student's files to find them in. */
  work: StudentFiles | BundleFile[];
  rubric: BundleFile | null;
  label: string | null;
}

function readForm(parts: Part[] | null, limits: Limits): GradeForm {
  const expected =
    'Send multipart/form-data with the parts mem_stat and trace, or else files, and optionally rubric and label.';
  const unknown = parts?.find(({ field }) => !Object.hasOwn(form.shape, field));
  if (unknown !== undefined) throw InputError.of(null, `The part ${quote(unknown.field)} is unknown. ${expected}`);

  const named = (name: string): Part[] => parts?.filter(({ field }) => field === name) ?? [];
  const [memStat, trace] = ['mem_stat', 'trace'].map((name) => {
    const bytes = atMostOne(name, named(name))?.bytes;
    if (bytes !== undefined && bytes.length > limits.studentFileBytes)
      throw pastLimit('studentFileBytes', limits, name);
    return bytes;
  });
  const files = filesOfParts(named('files'), ['rubric', 'label']);
  const isNamed = memStat !== undefined || trace !== undefined;
  if (!isNamed && files.length === 0) throw InputError.of(null, `There is nothing to grade. ${expected}`);
  if (isNamed && files.length > 0) throw InputError.of(null, `The work is given in two ways. ${expected}`);
  const rubric = atMostOne('rubric', named('rubric'));
  return {
    work: isNamed ? { memStat, trace } : files,
    rubric: rubric && { name: 'rubric', bytes: rubric.bytes },
    label: readLabel(named('label').map(textOf)),
  };
}

function gradeView({ id, runId, label, createdAt, grade, notes }: StoredGrade): GradeView {
  return {
    id,
    runId,
    label,
    createdAt: new Date(createdAt).toISOString(),
    ...grade,
    notes,
    links: { self: `/v1/grades/${id}`, run: `/v1/runs/${runId}` },
  };
}

function send(reply: FastifyReply, stored: StoredGrade, format: FormatName): FastifyReply {
  return format === 'json'
    ? reply.send(gradeView(stored))
    : reply.type(FEEDBACK_FORMATS[format].mediaType).send(FEEDBACK_FORMATS[format].write({ grade: stored.grade }));
}
