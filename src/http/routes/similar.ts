// An assignment's similar programs, and the earlier or public solutions that they are also compared with.

import { z } from 'zod';
import { passageSchema, similaritySchema, skippedSourceSchema } from '../../course/similar/schemas.js';
import { problemSchema } from '../../input/problem-schema.js';
import { getAssignment } from '../../store/assignments.js';
import { Refusal } from '../../store/refusal.js';
import { listPrograms, listSolutions, type StoredProgram } from '../../store/solutions.js';
import type { Service } from '../../worker/service.js';
import { type Api, binary, idParams, json } from '../api.js';
import { boundsOf } from '../bounded.js';
import { problems } from '../plugins/problems.js';
import { workOf } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField } from '../waiting.js';

const programSchema = z
  .object({
    id: z.string().describe("The submission's or the solution's."),
    name: z.string(),
    isSolution: z.boolean(),
  })
  .meta({ id: 'ComparedProgram' });
export type ComparedProgram = z.infer<typeof programSchema>;

const similarSchema = z
  .object({
    isPending: z.boolean().describe('The programs are still being compared, and the lists are empty until they are.'),
    pairs: z.array(z.object({ left: programSchema, right: programSchema, similarity: similaritySchema })),
    skipped: z.array(skippedSourceSchema),
  })
  .meta({ id: 'SimilarPrograms' });
export type SimilarView = z.infer<typeof similarSchema>;

const matchSchema = z
  .object({
    left: programSchema,
    right: programSchema,
    passages: z.array(passageSchema).describe('The longest first.'),
  })
  .meta({ id: 'MatchingCode' });
export type MatchView = z.infer<typeof matchSchema>;

const solutionListSchema = z
  .object({
    items: z.array(z.object({ id: z.string(), name: z.string() })),
    warnings: z.array(problemSchema).optional().describe('After an upload: what in it was skipped.'),
  })
  .meta({ id: 'SolutionList' });
export type SolutionList = z.infer<typeof solutionListSchema>;

const common = { tags: ['assignments'], params: idParams };
const gone = { 204: z.undefined().describe('It is gone.'), ...problems(404, 507) };

const similar = {
  operationId: 'getSimilarPrograms',
  summary: 'The pairs of similar programs, the most similar first',
  ...common,
  querystring: z.strictObject({ wait: waitField }),
  headers: preferHeaders,
  response: { 200: json('The pairs, and the files that were not compared.', similarSchema), ...problems(404) },
};
const match = {
  operationId: 'getMatchingCode',
  summary: 'The passages that two programs have in common',
  ...common,
  params: idParams.extend({ left: programSchema.shape.id, right: programSchema.shape.id }),
  response: { 200: json('The matching passages.', matchSchema), ...problems(404, 409, 413) },
};
const list = {
  operationId: 'listSolutions',
  summary: 'The earlier or public solutions that submissions are compared with',
  ...common,
  response: { 200: json('The solutions, by name.', solutionListSchema), ...problems(404) },
};
const add = {
  operationId: 'addSolutions',
  summary: 'Add earlier or public solutions',
  description: "They come as a course site's download, as a folder or archive for each, or as one program's files.",
  ...common,
  response: { 201: json("All of the assignment's solutions.", solutionListSchema), ...problems(404, 413, 507) },
};
const removeAll = { operationId: 'deleteSolutions', summary: 'Remove all solutions', ...common, response: gone };
const remove = {
  operationId: 'deleteSolution',
  summary: 'Remove one solution',
  ...common,
  params: idParams.extend({ solution: z.string() }),
  response: gone,
};
const documentedBody = {
  'multipart/form-data': z.object({ files: z.array(binary).describe('One archive, or its files with their folders.') }),
  'application/octet-stream': binary.describe('A zip, tar or tar.gz.'),
};

function viewOf({
  programId,
  student,
  name = student,
  isSolution,
}: StoredProgram & { name?: string }): ComparedProgram {
  return { id: programId, name, isSolution };
}

export function similarRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, executor, tasks } = service;

  api.get('/v1/assignments/:id/similar', { schema: similar }, async (request) => {
    const comparison = await service.similar.within(secondsToWait(request), getAssignment(db, request.params.id));
    const pairs = (comparison?.pairs ?? []).map(({ programs: [left, right], similarity }) => ({
      left: viewOf(left),
      right: viewOf(right),
      similarity,
    }));
    return { isPending: comparison === null, pairs, skipped: comparison?.skipped ?? [] };
  });

  api.get('/v1/assignments/:id/similar/:left/:right', { schema: match }, async ({ params }, reply) => {
    const assignment = getAssignment(db, params.id);
    const programs = listPrograms(db, assignment.key);
    const [left, right] = [params.left, params.right].map((id) => programs.find(({ programId }) => programId === id));
    if (left === undefined || right === undefined)
      throw new Refusal('not-found', 'This assignment has no submission or solution with one of these ids.');
    const passages = await service.similar.passages(assignment, [left, right], boundsOf(reply));
    return { left: viewOf(left), right: viewOf(right), passages };
  });

  api.get('/v1/assignments/:id/solutions', { schema: list }, ({ params }) => ({
    items: listSolutions(db, getAssignment(db, params.id).key),
  }));

  api.post('/v1/assignments/:id/solutions', { schema: add, config: { documentedBody } }, async (request, reply) => {
    const { id, key } = getAssignment(db, request.params.id);
    const warnings = await receive(request, uploads, async (body) => {
      const accepted = await executor.run('acceptSolutions', workOf(body, []), boundsOf(reply, body.buffer.length));
      await tasks.runLong('addSolutions', { assignmentId: id, solutions: accepted.solutions });
      return accepted.warnings;
    });
    return reply.code(201).send({ items: listSolutions(db, key), warnings });
  });

  api.delete('/v1/assignments/:id/solutions', { schema: removeAll }, async ({ params }, reply) => {
    await tasks.runLong('deleteSolutions', { assignmentKey: getAssignment(db, params.id).key, id: null });
    return reply.code(204).send();
  });

  api.delete('/v1/assignments/:id/solutions/:solution', { schema: remove }, async ({ params }, reply) => {
    await tasks.runLong('deleteSolutions', { assignmentKey: getAssignment(db, params.id).key, id: params.solution });
    return reply.code(204).send();
  });
}
