// The command, as whole processes.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../test/support/course-data.js';
import { type Figure, mb, race, ratioFigure } from './measure.js';
import { bundleOf, courseSized, newFolder, saved } from './workloads.js';

export const COMMAND = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.pagelab);

/** With a bare environment: extra CA certificates, for one, would triple the baseline. */
export const node = (...args: string[]) =>
  execFileSync(process.execPath, args, { env: {}, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });

export function peakMemoryOf(...args: string[]): number {
  const probe = `process.on('exit', () => console.log(/VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]))`;
  const folder = saved([{ name: 'probe.cjs', bytes: probe }]);
  return (
    1024 *
    Number(
      node('--require', join(folder, 'probe.cjs'), ...args)
        .trim()
        .split('\n')
        .at(-1),
    )
  );
}

export async function* command(): AsyncGenerator<Figure> {
  const runArgs = (files) => [COMMAND, 'run', saved(files), '--out', newFolder()];
  const contenders = [() => node('-e', '0'), (args: string[]) => node(...args)];

  const [bare, small] = await race(31, (round) => runArgs(courseSized(`run ${round}`)), ...contenders);
  yield ratioFigure('`pagelab run`, course size', small, bare, '`node -e 0`', 2.5);
  const [bareAgain, large] = await race(15, (round) => runArgs(bundleOf(1e6, `run ${round}`)), ...contenders);
  yield ratioFigure('`pagelab run`, a million references, files written', large, bareAgain, '`node -e 0`', 6);
  const memory = peakMemoryOf(...runArgs(bundleOf(1e6, 'memory')));
  yield {
    work: 'Its peak memory',
    measured: mb(memory),
    baseline: `\`node -e 0\`: ${mb(peakMemoryOf('-e', '0'))}`,
    target: 'under 150 MB',
    isMet: memory < 150e6,
  };

  const [million, tenMillion] = await race(
    5,
    (round) => [1e6, 1e7].map((references) => runArgs(bundleOf(references, `sizes ${round}`))),
    ([args]) => node(...args),
    ([, args]) => node(...args),
  );
  yield ratioFigure('10× the references, as `pagelab run`', tenMillion, million, '1 million', 13);
}
