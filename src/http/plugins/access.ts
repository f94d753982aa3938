// Results are an answer key. With a token, only its bearer gets in. With none, only the user's own programs do:
// a page on another site can neither call the API (Origin, Sec-Fetch-Site) nor pose as this host through DNS (Host).

import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyRequest } from 'fastify';
import type { Api } from '../api.js';
import { httpError } from './problems.js';

export interface AccessOptions {
  token: string | null;
  /** The address that the server listens on. */
  host: string;
}

export function isLoopback(hostname: string): boolean {
  return /^((.+\.)?localhost\.?|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(hostname);
}

/** Digests have one length, so comparing them takes the same time whatever was sent. */
function digestOf(token: string): Buffer {
  return createHash('sha256').update(token).digest();
}

/** Empty if there is none. */
export function bearerOf({ headers }: FastifyRequest): string {
  return /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
}

/** Guards the routes of `api`'s scope. It runs before a body is read. */
export function useAccessControl(api: Api, { token, host }: AccessOptions): void {
  const expected = token === null ? null : digestOf(token);
  api.addHook('onRequest', async (request, reply) => {
    reply.header('cache-control', 'no-store');
    if (expected === null) return refuseForeigners(request, isLoopback(host));
    if (timingSafeEqual(digestOf(bearerOf(request)), expected)) return;
    reply.header('www-authenticate', 'Bearer realm="pagelab"');
    throw httpError(401, 'Send the server\'s token in the header "Authorization: Bearer TOKEN".');
  });
}

function refuseForeigners({ headers }: FastifyRequest, listensOnLoopback: boolean): void {
  // Not the request's `hostname`, which behind a trusted proxy comes from a header that any page can set.
  const hostname = (headers.host ?? '').replace(/:\d*$/, '');
  if (listensOnLoopback && !isLoopback(hostname)) {
    throw httpError(
      403,
      'This server has no token, so it answers only to localhost. Set PAGELAB_TOKEN to use another Host.',
    );
  }
  // A browser sends no Origin with a plain GET, but does say where it came from.
  const isFromOtherSite = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
  if (
    isFromOtherSite ||
    (headers.origin !== undefined && headers.origin.replace(/^https?:\/\//, '') !== headers.host)
  ) {
    throw httpError(403, 'This server has no token, so it refuses requests from pages of another Origin.');
  }
}
