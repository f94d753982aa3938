// What staff hand out: the project text as it would be for some numbers, and the students' kit.

import { z } from 'zod';
import { textHtml } from '../../assignment/kit/text-html.js';
import { ungradableFor } from '../../assignment/ungradable.js';
import { partsOf } from '../../grading/any-grade.js';
import { getAssignment } from '../../store/assignments.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, json, noQuery } from '../api.js';
import { handInSchema, textFields } from '../assignment-view.js';
import { boundsOf } from '../bounded.js';
import { download, ZIP } from '../download.js';
import { problems } from '../plugins/problems.js';
import { readJson } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { recipeSchema } from './assignments.js';

const previewSchema = z
  .object({
    handIn: handInSchema,
    ...textFields,
    points: z.record(z.string(), z.number()).describe('By topic, or by check if students hand in output.'),
    untested: z
      .array(z.object({ topic: z.string(), rule: z.string(), reason: z.string() }))
      .describe('The rules that no case can test under these settings. Their points go to the other cases.'),
  })
  .meta({ id: 'AssignmentPreview' });
export type AssignmentPreview = z.infer<typeof previewSchema>;

const common = { tags: ['assignments'], querystring: noQuery };

const preview = {
  operationId: 'previewAssignment',
  summary: 'The project text and the points that a new assignment would have',
  description: 'It stores nothing.',
  ...common,
  response: { 200: json('The text and the points.', previewSchema), ...problems(413) },
};
const kit = {
  operationId: 'getAssignmentKit',
  summary: "The students' kit",
  ...common,
  params: idParams,
  response: { 200: answers('It holds nothing hidden.', { [ZIP]: binary }), ...problems(404) },
};

export function projectRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, executor, assignments } = service;
  const config = { documentedBody: { 'application/json': recipeSchema } };

  api.post('/v1/assignments/preview', { schema: preview, config }, async (request, reply) => {
    const recipe = await receive(request, uploads, async (body) => readJson(body, recipeSchema));
    const completed = { ...recipe, seed: String(recipe.seed), toolchains: service.toolchains() };
    const draft = await executor.run('draftAssignment', completed, boundsOf(reply));
    const parts = partsOf(ungradableFor(draft, []));
    return {
      handIn: draft.handIn,
      handout: draft.handout,
      handoutHtml: textHtml(draft.handout),
      points: Object.fromEntries(parts.map(({ id, maxScore }) => [id, maxScore])),
      untested: draft.untested,
    };
  });

  api.get('/v1/assignments/:id/kit', { schema: kit }, async ({ params }, reply) => {
    const assignment = await assignments.take(getAssignment(db, params.id));
    return download(reply, ZIP, 'kit.zip', await executor.run('zipKit', assignment, boundsOf(reply)));
  });
}
