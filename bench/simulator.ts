// The library: its speed against a bare scan of the bytes, and how it scales.

import { readBundle, resolveSettings, simulateInBatches } from 'pagelab';
import { type Figure, race, ratioFigure } from './measure.js';
import { bundleOf, queueOf } from './workloads.js';

/** The least that any reader must do: look at each byte. */
function countLines(bytes: Uint8Array): number {
  let lines = 0;
  for (let index = 0; index < bytes.length; index++) if (bytes[index] === 10) lines++;
  return lines;
}

const scanBytes = (files) => files.reduce((lines, { bytes }) => lines + countLines(bytes), 0);

/** Builds every row, as the service and the command do. */
function parseAndSimulate(files, config = {}) {
  let summary;
  for (const batch of simulateInBatches(readBundle(files).workload, resolveSettings(config))) summary = batch.summary;
  return summary;
}

export async function* simulator(): AsyncGenerator<Figure> {
  const warmUp = bundleOf(1e6, 'warm-up');
  for (let round = 0; round < 3; round++) scanBytes(warmUp);
  const { pageFaults, referencesExecuted } = parseAndSimulate(warmUp);

  // Ten small bundles are timed together, so that both sizes meet as much of the machine's noise.
  const [scan, large, tenSmall] = await race(
    9,
    (round) => [
      bundleOf(1e7, `large ${round}`),
      Array.from({ length: 10 }, (_, part) => bundleOf(1e6, `small ${round} ${part}`)),
    ],
    ([files]) => scanBytes(files),
    ([files]) => parseAndSimulate(files),
    ([, bundles]) => bundles.map((files) => parseAndSimulate(files)),
  );
  const faults = `${((100 * pageFaults) / referencesExecuted).toFixed(1)}% faults`;
  yield ratioFigure(
    `Parse and simulate 10 million references, ${faults} (${(1e4 / large).toFixed(0)} million a second)`,
    large,
    scan,
    'bare byte scan',
  );
  yield ratioFigure('10× the references, in a warm process', large, tenSmall / 10, '1 million', 13);

  const [many, tenFew] = await race(
    9,
    (round) => [queueOf(100_000, round), Array.from({ length: 10 }, (_, part) => queueOf(10_000, 100 * round + part))],
    ([{ files, config }]) => parseAndSimulate(files, config),
    ([, queues]) => queues.map(({ files, config }) => parseAndSimulate(files, config)),
  );
  yield ratioFigure('10× the jobs: 100,000 waiting in the job queue', many, tenFew / 10, '10,000', 13);
}
