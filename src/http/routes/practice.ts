// What a practice key opens: the project text, the kit, and a check against the visible cases. Nothing is stored.
//
// The key is a bearer token and not part of a path, so that it reaches no log. It also says which assignment is meant.

import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import type { Assignment } from '../../assignment/assignment.js';
import type { CheckedWork } from '../../assignment/check-work.js';
import { printableText, textHtml } from '../../assignment/kit/text-html.js';
import { blocksText, sectionsText } from '../../grading/feedback/plain-text.js';
import { feedbackText, reportOf, studentViewOf, studentViewSchema } from '../../grading/feedback/report.js';
import { findAssignmentOpenedBy, type StoredAssignment } from '../../store/assignments.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, json, noQuery } from '../api.js';
import {
  canGrade,
  canGradeField,
  cannotRunPrograms,
  handInSchema,
  shownCaseSchema,
  textFields,
} from '../assignment-view.js';
import { boundsOf, whenClientLeaves } from '../bounded.js';
import { download, HTML, TEXT, ZIP } from '../download.js';
import { bearerOf } from '../plugins/access.js';
import { httpError, problems } from '../plugins/problems.js';
import { workOf } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';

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

const checkSchema = z
  .object({
    gradable: z.boolean(),
    score: z.number().nullable().describe('On the visible cases. Null if it is not gradable.'),
    maxScore: z.number(),
    notice: z.string().describe('Why the score is no verdict, if it is none.'),
    causes: z.string().describe('The likely mistakes.'),
    interpretation: z.string().describe('How the files were read, or the program was run.'),
    tests: z.array(z.object({ name: z.string(), score: z.number(), maxScore: z.number(), feedback: z.string() })),
    notes: z.array(z.string()),
    details: studentViewSchema.describe('The same feedback as blocks, which the fields above are rendered from.'),
  })
  .meta({ id: 'PracticeCheck' });
export type PracticeCheck = z.infer<typeof checkSchema>;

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
const check = {
  operationId: 'checkOwnWork',
  summary: 'Check your work against the visible cases',
  description: 'It records no grade.',
  ...common,
  querystring: z.strictObject({ format: z.enum(['text', 'json']).default('text') }),
  response: {
    200: answers('The feedback.', { 'text/plain': z.string(), 'application/json': checkSchema }),
    ...refusals,
    ...problems(409, 413),
  },
};

const documentedBody = {
  'multipart/form-data': z.object({ files: z.array(binary).describe('Files or archives, under any field name.') }),
  'application/octet-stream': binary.describe('A zip, tar or tar.gz.'),
};

function openedBy({ db }: Service, request: FastifyRequest, reply: FastifyReply): StoredAssignment {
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

  /** A whole class asks for the same kit, so it is made once for each version of an assignment. */
  const kits = new WeakMap<Assignment, Uint8Array>();
  api.get('/v1/practice/kit', { schema: kit }, async (request, reply) => {
    const visible = await practice.visiblePartOf(openedBy(service, request, reply));
    if (!kits.has(visible)) kits.set(visible, await service.executor.run('zipKit', visible, boundsOf(reply)));
    return download(reply, ZIP, 'kit.zip', kits.get(visible)!);
  });

  api.get('/v1/practice/cases', { schema: cases }, async (request, reply) =>
    download(
      reply,
      ZIP,
      'cases.zip',
      await practice.zipCases(openedBy(service, request, reply), whenClientLeaves(reply)),
    ),
  );
}

export function practiceCheckRoute(api: Api, service: Service, uploads: UploadMemory): void {
  api.post('/v1/practice/check', { schema: check, config: { documentedBody } }, async (request, reply) => {
    const stored = openedBy(service, request, reply);
    if (!canGrade(service, stored)) throw cannotRunPrograms();
    const checked = await receive(request, uploads, (body) =>
      service.practice.check(stored, workOf(body, []), whenClientLeaves(reply)),
    );
    return request.query.format === 'json' ? reply.send(checkView(checked)) : reply.type(TEXT).send(checkText(checked));
  });
}

function checkText({ grade, notes }: CheckedWork): string {
  return `${feedbackText({ grade, notes })}\nThis was practice, on the visible cases. Nothing was recorded or handed in.\n`;
}

function checkView({ grade, notes }: CheckedWork): PracticeCheck {
  const view = studentViewOf({ grade, notes });
  return {
    gradable: grade.gradable,
    score: view.score,
    maxScore: view.maxScore,
    notice: sectionsText(view.notices),
    causes: sectionsText(view.causes),
    interpretation: sectionsText(reportOf({ grade }).interpretation),
    tests: view.tests.map(({ details, ...test }) => ({ ...test, feedback: blocksText(details) })),
    notes,
    details: view,
  };
}
