// pagelab run --server: submits the bundle to a service, shows its progress, and fetches the results.

import { closeSync, writeFileSync } from 'node:fs';
import type { List } from '../http/api.js';
import type { ProblemDetails } from '../http/plugins/problems.js';
import type { RunView } from '../http/run-view.js';
import { writeZip } from '../input/archive/write-zip.js';
import { createFile } from '../input/disk.js';
import { InputError, printable } from '../input/problems.js';
import { withoutUnusedAdditions } from '../machine/default-settings.js';
import { ProgressBar } from './progress-bar.js';
import type { Input } from './read-input.js';
import { printRunJson } from './run-json.js';
import type { RunSource } from './run-source.js';

const POLL = '?wait=0.5';

export async function runOnServer(input: Input, address: string, label: string | undefined): Promise<RunSource> {
  const server = new Server(address);
  const form = new FormData();
  form.set('bundle', new Blob([new Uint8Array(writeZip(input.files))]), 'bundle.zip');
  form.set('config', JSON.stringify(withoutUnusedAdditions(input.settings)));
  if (label !== undefined) form.set('label', label);

  const { status, error, summary, links, warnings } = await follow(server, await server.json(`/v1/runs${POLL}`, form));
  if (summary === null) throw new Error(printable(`The run's status is ${status}. ${error ?? ''}`));
  return {
    async writeFiles(folder, format) {
      // Older servers refuse the parameter, so it is sent only when it is needed.
      const query = format === 'columns' ? '' : `?format=${format}`;
      await server.save(links.memStat + query, createFile(folder, 'mem_stat'));
      await server.save(links.trace + query, createFile(folder, 'trace'));
      return summary;
    },
    printJson: () =>
      printRunJson({
        summary,
        jobs: server.pages(links.jobs),
        trace: server.pages(links.traceRows),
        snapshots: server.pages(links.snapshots),
        warnings,
      }),
  };
}

async function follow(server: Server, submitted: RunView): Promise<RunView> {
  const bar = new ProgressBar();
  for (let run = submitted; ; run = await server.json<RunView>(run.links.self + POLL)) {
    bar.show(run.progress, printable(`run ${run.id} ${run.status}`));
    if (run.finishedAt === null) continue;
    bar.finish();
    return run;
  }
}

class Server {
  constructor(private readonly address: string) {
    if (!/^https?:\/\//.test(address) || !URL.canParse(address))
      throw InputError.of('--server', 'Give a URL such as http://localhost:3000.');
  }

  async json<Value>(path: string, form?: FormData): Promise<Value> {
    return (await (await this.request(path, form)).json()) as Value;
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

  private async request(path: string, form?: FormData): Promise<Response> {
    const token = process.env.PAGELAB_TOKEN;
    const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
    const post = form === undefined ? {} : { method: 'POST', body: form };
    const response = await fetch(this.address.replace(/\/+$/, '') + path, { headers, ...post }).catch(
      (error: Error) => {
        const cause = error.cause as NodeJS.ErrnoException | undefined;
        throw new Error(`Could not reach ${this.address}: ${cause?.code ?? cause?.message ?? error.message}`);
      },
    );
    if (response.ok) return response;
    if (response.status === 401) throw new Error('The server needs its token. Put it in PAGELAB_TOKEN.');
    const problem = (await response.json().catch(() => ({}))) as Partial<ProblemDetails>;
    if (problem.errors !== undefined) throw new InputError(problem.errors);
    throw new Error(printable(`The server answered ${response.status}. ${problem.detail ?? ''}`));
  }
}
