// pagelab run --server: submits the bundle to a service, shows its progress, and fetches the results.

import type { RunView } from '../http/run-view.js';
import { writeZip } from '../input/archive/write-zip.js';
import { createFile } from '../input/disk.js';
import { printable } from '../input/problems.js';
import { withoutUnusedAdditions } from '../machine/default-settings.js';
import { ProgressBar } from './progress-bar.js';
import type { Input } from './read-input.js';
import { RemoteServer } from './remote-server.js';
import { printRunJson } from './run-json.js';
import type { RunSource } from './run-source.js';

const POLL = '?wait=0.5';

export async function runOnServer(input: Input, address: string, label: string | undefined): Promise<RunSource> {
  const server = new RemoteServer(
    address,
    process.env.PAGELAB_TOKEN,
    'The server needs its token. Put it in PAGELAB_TOKEN.',
  );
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

async function follow(server: RemoteServer, submitted: RunView): Promise<RunView> {
  const bar = new ProgressBar();
  for (let run = submitted; ; run = await server.json<RunView>(run.links.self + POLL)) {
    bar.show(run.progress, printable(`run ${run.id} ${run.status}`));
    if (run.finishedAt === null) continue;
    bar.finish();
    return run;
  }
}
