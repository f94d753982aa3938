// Every error as RFC 9457 application/problem+json.

import { STATUS_CODES } from 'node:http';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { problemSchema } from '../../input/problem-schema.js';
import { formatProblem, InputError } from '../../input/problems.js';
import { Refusal, type RefusalKind } from '../../store/refusal.js';
import { type Api, answers, type Documented } from '../api.js';

const MEDIA_TYPE = 'application/problem+json';
/** For Retry-After, with a 503. */
const RETRY_SECONDS = 2;

const problemDetailsSchema = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    requestId: z.string().describe("Finds the request in the server's log."),
    errors: z.array(problemSchema).optional().describe('For bad input: up to 50 problems.'),
  })
  .meta({ id: 'Problem' });
export type ProblemDetails = z.infer<typeof problemDetailsSchema>;

const MEANINGS = {
  401: 'The bearer token or practice key is missing or wrong.',
  403: 'A server with no token refuses a foreign Origin or Host.',
  404: 'There is no such run, grade, assignment, submission or practice check.',
  409: 'The state of the run, the submission or the server does not allow this.',
  413: 'The input is past a limit on its size.',
  422: 'The input is bad. Nothing was stored.',
  429: 'Too many requests came from this address.',
  503: 'The server is at a limit or is stopping. See Retry-After.',
  507: "The server's disk is full.",
};

const STATUS_OF: Record<RefusalKind, number> = {
  'not-found': 404,
  conflict: 409,
  'key-reused': 422,
  'too-costly': 422,
  died: 500,
  busy: 503,
  'disk-full': 507,
};

/** The error responses of a route, for its schema. */
export function problems(...statuses: (keyof typeof MEANINGS)[]): Record<number, Documented> {
  return Object.fromEntries(
    statuses.map((status) => [status, answers(MEANINGS[status], { [MEDIA_TYPE]: problemDetailsSchema })]),
  );
}

export function httpError(statusCode: number, message: string): Error {
  return Object.assign(new Error(message), { statusCode });
}

function describe(error: FastifyError | Error): Pick<ProblemDetails, 'status' | 'detail' | 'errors'> {
  if (error instanceof InputError) {
    const [first, ...others] = error.problems;
    const detail = formatProblem(first!) + (others.length === 0 ? '' : ` (And ${others.length} more: see errors.)`);
    return { status: error.kind === 'too-large' ? 413 : 422, detail, errors: error.problems };
  }
  if (error instanceof Refusal) return { status: STATUS_OF[error.kind], detail: error.message };

  const { validation, validationContext, statusCode = 500 } = error as FastifyError;
  if (validation !== undefined) {
    const where = (path: string): string => (path === '/' ? `In the ${validationContext}` : `"${path.slice(1)}"`);
    return describe(
      new InputError(
        validation.map((issue) => ({
          file: null,
          line: null,
          detail: `${where(issue.instancePath)}: ${issue.message}.`,
        })),
      ),
    );
  }
  return {
    status: statusCode,
    detail: statusCode < 500 ? error.message : 'The server failed. Its log has the cause, under requestId.',
  };
}

export function sendProblem(error: FastifyError | Error, request: FastifyRequest, reply: FastifyReply): void {
  const { status, detail, errors } = describe(error);
  if (status === 503) reply.header('retry-after', RETRY_SECONDS);
  else if (status >= 500) request.log.error({ err: error }, 'request failed');
  const body: ProblemDetails = {
    type: 'about:blank',
    title: STATUS_CODES[status]!,
    status,
    detail,
    requestId: request.id,
    errors,
  };
  reply.removeHeader('content-disposition').code(status).type(MEDIA_TYPE).send(JSON.stringify(body));
}

export function useProblems(app: Api): void {
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(() => {
    throw new Refusal('not-found', 'There is no such route. /docs lists them.');
  });
}
