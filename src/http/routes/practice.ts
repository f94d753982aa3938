// What a practice key opens: the project text, the kit and the visible cases. practice-check.ts has the check.
//
// The key is a bearer token and not part of a path, so that it reaches no log. It also says which assignment is meant.

import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { printableText, textHtml } from '../../assignment/kit/text-html.js';
import { findAssignmentOpenedBy, type StoredAssignment } from '../../store/assignments.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, json, noQuery } from '../api.js';
import { canGrade, canGradeField, handInSchema, shownCaseSchema, textFields } from '../assignment-view.js';
import { whenClientLeaves } from '../bounded.js';
import { download, HTML, TEXT, ZIP } from '../download.js';
import { bearerOf } from '../plugins/access.js';
import { httpError, problems } from '../plugins/problems.js';

const practiceSchema = z
  .object({
    title: z.string(),
    handIn: handInSchema,
    canGrade: canGradeField,
    ...textFields,
    cases: z.array(shownCaseSchema).describe('The visible ones.'),
  })
  .meta({ id: 'Practice' });
export type PracticeView = z.infer<typeof practiceSchema>;

const common = { tags: ['practice'], security: [{ practiceKey: [] }], querystring: noQuery };
const refusals = problems(401, 422, 429, 503);

const outline = {
  operationId: 'getPractice',
  summary: 'The assignment as students see it',
  ...common,
  response: { 200: json('Its project text and its visible cases.', practiceSchema), ...refusals },
};
const handout = {
  operationId: 'getHandout',
  summary: 'The project text',
  ...common,
  querystring: z.strictObject({ format: z.enum(['markdown', 'html']).default('markdown') }),
  response: {
    200: answers('Markdown, or a page to print.', { 'text/plain': z.string(), 'text/html': z.string() }),
    ...refusals,
  },
};
const kit = {
  operationId: 'getKit',
  summary: 'The project text, the visible cases with their sample output, and starter code',
  ...common,
  response: { 200: answers("The students' kit.", { [ZIP]: binary }), ...refusals },
};
const cases = {
  operationId: 'getVisibleCases',
  summary: 'The input of each visible case',
  ...common,
  response: { 200: answers('A folder for each case.', { [ZIP]: binary }), ...refusals },
};

/** Throws a 401 unless the request has a current practice key. */
export function openedBy({ db }: Service, request: FastifyRequest, reply: FastifyReply): StoredAssignment {
  reply.header('cache-control', 'no-store');
  const assignment = findAssignmentOpenedBy(db, bearerOf(request));
  if (assignment !== null) return assignment;
  reply.header('www-authenticate', 'Bearer realm="pagelab practice"');
  throw httpError(401, 'This needs a current practice key, as "Authorization: Bearer KEY". The course staff have it.');
}

export function practiceRoutes(api: Api, service: Service): void {
  const { practice } = service;

  api.get('/v1/practice', { schema: outline }, async (request, reply) => {
    const stored = openedBy(service, request, reply);
    const visible = await practice.visiblePartOf(stored);
    return {
      title: visible.title,
      handIn: visible.handIn,
      canGrade: canGrade(service, stored),
      handout: visible.handout,
      handoutHtml: textHtml(visible.handout),
      cases: visible.cases.map(({ id, topic, rule, points }) => ({ id, topic, rule, points })),
    };
  });

  api.get('/v1/practice/handout', { schema: handout }, async (request, reply) => {
    const visible = await practice.visiblePartOf(openedBy(service, request, reply));
    return request.query.format === 'html'
      ? download(reply, HTML, 'HANDOUT.html', Buffer.from(printableText(visible.title, visible.handout)))
      : download(reply, TEXT, 'HANDOUT.md', Buffer.from(visible.handout));
  });

  api.get('/v1/practice/kit', { schema: kit }, async (request, reply) =>
    download(reply, ZIP, 'kit.zip', await practice.zipKit(openedBy(service, request, reply), whenClientLeaves(reply))),
  );

  api.get('/v1/practice/cases', { schema: cases }, async (request, reply) =>
    download(
      reply,
      ZIP,
      'cases.zip',
      await practice.zipCases(openedBy(service, request, reply), whenClientLeaves(reply)),
    ),
  );
}
