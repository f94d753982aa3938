// The OpenAPI document, generated from the routes' schemas, and its browser at /docs.

import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifySchema } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { VERSION } from '../../version.js';
import { type Api, answers } from '../api.js';
import { problems } from './problems.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** By media type. For a route that streams its body, and so cannot have Fastify validate it. */
    documentedBody?: Record<string, z.ZodType>;
  }
}

const DESCRIPTION = `Submit a bundle (\`arrivals\` and its reference strings), poll the run, and fetch its results.
Errors are RFC 9457 problem details. Where the server has a token, send it as a bearer token.`;

const transform: typeof jsonSchemaTransform = (input) => {
  const { schema, route } = input;
  const isGuarded = schema?.security === undefined;
  const response = { ...(schema?.response as object), ...(isGuarded ? problems(401, 403, 422, 429, 503) : {}) };
  const transformed = jsonSchemaTransform({ ...input, schema: { ...schema, response } });
  const bodies = Object.entries(route.config?.documentedBody ?? {}).map(([type, body]) => {
    const converted: FastifySchema = jsonSchemaTransform({ ...input, schema: { body } }).schema;
    return [type, { schema: converted.body }] as const;
  });
  if (bodies.length > 0) transformed.schema.body = { content: Object.fromEntries(bodies) };
  return transformed;
};

/** Later releases may add fields to an answer, so a client must not be told that there can be no others. */
function opened(part: unknown): unknown {
  return JSON.parse(
    JSON.stringify(part, (key, value: unknown) =>
      key === 'additionalProperties' && value === false ? undefined : value,
    ),
  );
}

/** The generator writes every named schema twice, as input and as output. Only those referred to are kept. */
const transformObject: typeof jsonSchemaTransformObject = (input) => {
  const document = jsonSchemaTransformObject(input) as {
    paths: object;
    components: { schemas: Record<string, object> };
  };
  const all = document.components.schemas;
  const used = new Set<string>();
  const visit = (part: unknown): void => {
    for (const [, name] of JSON.stringify(part).matchAll(/#\/components\/schemas\/(\w+)/g)) {
      if (used.has(name!)) continue;
      used.add(name!);
      visit(all[name!]);
    }
  };
  visit(document.paths);
  const schemas = Object.fromEntries(
    [...used].sort().map((name) => [name, name.endsWith('Input') ? all[name] : opened(all[name])]),
  );
  return { ...document, paths: opened(document.paths), components: { ...document.components, schemas } } as ReturnType<
    typeof jsonSchemaTransformObject
  >;
};

export async function useOpenApi(app: Api): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'pagelab', version: VERSION, description: DESCRIPTION },
      servers: [{ url: '/' }],
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer' },
          practiceKey: { type: 'http', scheme: 'bearer', description: "An assignment's practice key." },
        },
      },
      security: [{ token: [] }, {}],
      tags: [
        { name: 'runs', description: 'Submit, follow, cancel and delete runs.' },
        { name: 'results', description: 'What a succeeded run produced.' },
        { name: 'analysis', description: 'Views that simulate a succeeded run again.' },
        { name: 'paging', description: 'One process and no scheduler: reference strings, address traces, exercises.' },
        { name: 'grading', description: "Make input for students, and grade their programs' output." },
        { name: 'assignments', description: "Keep an assignment, take a class's work, and give back its gradebook." },
        { name: 'practice', description: "What students can do with an assignment's practice key." },
        { name: 'service', description: 'Health, metrics and this document.' },
      ],
    },
    transform,
    transformObject,
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: { title: 'pagelab API' },
    uiConfig: { validatorUrl: null, layout: 'BaseLayout' },
  });

  const schema = {
    operationId: 'getOpenApi',
    tags: ['service'],
    summary: 'This document',
    security: [],
    response: { 200: answers('OpenAPI 3.1.', { 'application/yaml': z.string() }) },
  };
  app.get('/openapi.yaml', { schema }, (_request, reply) =>
    reply.type('application/yaml').send(app.swagger({ yaml: true })),
  );
}
