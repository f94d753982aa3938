// A pagelab service, as the commands that take --server call it.

import { closeSync, writeFileSync } from 'node:fs';
import type { List } from '../http/api.js';
import type { ProblemDetails } from '../http/plugins/problems.js';
import { InputError, printable } from '../input/problems.js';

export class RemoteServer {
  /** @param whenRefused What to tell the user if the server does not accept `bearer`. */
  constructor(
    private readonly address: string,
    private readonly bearer: string | undefined,
    private readonly whenRefused: string,
  ) {
    if (!/^https?:\/\//.test(address) || !URL.canParse(address))
      throw InputError.of('--server', 'Give a URL such as http://localhost:3000.');
  }

  /** With a form, it is a POST. */
  async json<Value>(path: string, form?: FormData, headers?: Record<string, string>): Promise<Value> {
    return (await (await this.request(path, form, headers)).json()) as Value;
  }

  async text(path: string): Promise<string> {
    return (await this.request(path)).text();
  }

  async save(path: string, file: number): Promise<void> {
    const chunks: AsyncIterable<Uint8Array> = (await this.request(path)).body!;
    for await (const chunk of chunks) writeFileSync(file, chunk);
    closeSync(file);
  }

  async *pages(path: string): AsyncGenerator<unknown[]> {
    for (let cursor: string | null = '0'; cursor !== null; ) {
      const page: List<unknown> = await this.json(`${path}?limit=10000&cursor=${cursor}`);
      yield page.items;
      cursor = page.next;
    }
  }

  private async request(path: string, form?: FormData, given: Record<string, string> = {}): Promise<Response> {
    const headers = this.bearer ? { ...given, authorization: `Bearer ${this.bearer}` } : given;
    const post = form === undefined ? {} : { method: 'POST', body: form };
    const response = await fetch(this.address.replace(/\/+$/, '') + path, { headers, ...post }).catch(
      (error: Error) => {
        const cause = error.cause as NodeJS.ErrnoException | undefined;
        throw new Error(`Could not reach ${this.address}: ${cause?.code ?? cause?.message ?? error.message}`);
      },
    );
    if (response.ok) return response;
    if (response.status === 401) throw new Error(this.whenRefused);
    const problem = (await response.json().catch(() => ({}))) as Partial<ProblemDetails>;
    if (problem.errors !== undefined) throw new InputError(problem.errors);
    throw new Error(printable(`The server answered ${response.status}. ${problem.detail ?? ''}`));
  }
}
