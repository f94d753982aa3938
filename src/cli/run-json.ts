// The JSON that `pagelab run --json` prints, written a page of rows at a time.

import type { Problem } from '../input/problem-schema.js';
import type { Summary } from '../machine/results.js';
import { print } from './output.js';

type Pages = Iterable<unknown[]> | AsyncIterable<unknown[]>;

export async function printRunJson(run: {
  summary: Summary;
  jobs: Pages;
  trace: Pages;
  snapshots: Pages;
  warnings: Problem[];
}): Promise<void> {
  await print(`{"summary":${JSON.stringify(run.summary)}`);
  for (const list of ['jobs', 'trace', 'snapshots'] as const) {
    await print(`,"${list}":[`);
    let separator = '';
    for await (const rows of run[list]) {
      if (rows.length === 0) continue;
      await print(separator + JSON.stringify(rows).slice(1, -1));
      separator = ',';
    }
    await print(']');
  }
  await print(`,"warnings":${JSON.stringify(run.warnings)}}\n`);
}
