// The page's only way to data: the public API. Paths are made relative, so a proxy may serve it under a prefix.

import type { ProblemDetails } from '../../http/plugins/problems.js';
import type { Problem } from '../../input/problem-schema.js';

const TOKEN_KEY = 'pagelab-token';
export const TOKEN_NEEDED = 'pagelab-token-needed';

export class ApiError extends Error {
  /** Sends the failed request again. If it is set, the error's notice shows a "Try again" button. */
  retry?: () => void;

  /** @param status Null if no answer came. */
  constructor(
    message: string,
    readonly problems: Problem[] = [],
    readonly status: number | null = null,
  ) {
    super(message);
  }

  /** The server is away, restarting or busy, so the same request may well work in a moment. */
  get isTemporary(): boolean {
    return this.status === null || [502, 503, 504].includes(this.status);
  }
}

/** Kept for this tab only, since a lecture-room computer is shared. */
export function setToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

export function hasToken(): boolean {
  return sessionStorage.getItem(TOKEN_KEY) !== null;
}

/** Sends a request with the staff's token. A request with its own headers, such as a practice key, goes without it. */
export async function call(path: string, init: RequestInit = {}): Promise<Response> {
  const headers = init.headers ?? (hasToken() ? { authorization: `Bearer ${sessionStorage.getItem(TOKEN_KEY)}` } : {});
  const response = await fetch(`.${path}`, { ...init, headers }).catch(() => {
    throw new ApiError('The request did not get through. Is the server running, and are the files still there?');
  });
  if (response.ok) return response;
  if (response.status === 401 && init.headers === undefined) dispatchEvent(new Event(TOKEN_NEEDED));
  const problem = (await response.json().catch(() => ({}))) as Partial<ProblemDetails>;
  throw new ApiError(problem.detail ?? `The server answered ${response.status}.`, problem.errors, response.status);
}

export async function getJson<Value>(path: string, init?: RequestInit): Promise<Value> {
  const response = await call(path, init);
  return response.json().catch(() => {
    throw new ApiError('The answer was cut short. Is the server running?');
  }) as Promise<Value>;
}

/** @param content What to save, or its address. */
export function save(content: Blob | string, name: string): void {
  const href = typeof content === 'string' ? content : URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A plain link streams to disk but cannot carry a token, so with one the file passes through memory. */
export async function download(path: string, name: string): Promise<void> {
  save(hasToken() ? await (await call(path)).blob() : `.${path}`, name);
}
