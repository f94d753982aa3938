// The library: its speed against a bare scan of the bytes, and how it scales.

import { readBundle, resolveSettings, simulateInBatches } from '../dist/index.js';
import { type Figure, race, ratioFigure } from './measure.js';
import { bundleOf, queueOf } from './workloads.js';

/** The least that any reader must do: look at each byte, and build each page number. */
function scanBytes(files): number {
  let checksum = 0;
  for (const { bytes } of files) {
    for (let index = 0, page = 0; index < bytes.length; index++) {
      const byte = bytes[index];
      if (byte === 10) {
        checksum = (checksum + page) | 0;
        page = 0;
      }
      else if (byte <= 57) page = page * 10 + byte - 48;
    }
  }
  return checksum;
}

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

  const [scan, large, small] = await race(
    7,
    (round) => [bundleOf(1e7, `large ${round}`), bundleOf(1e6, `small ${round}`)],
    ([files]) => scanBytes(files),
    ([files]) => parseAndSimulate(files),
    ([, files]) => parseAndSimulate(files),
  );
  const faults = `${((100 * pageFaults) / referencesExecuted).toFixed(1)}% faults`;
  yield ratioFigure(`Parse and simulate 10 million references, ${faults} (${(1e4 / large).toFixed(0)} million a second)`, large, scan, 'bare byte scan', 10);
  yield ratioFigure('10× the references', large, small, '1 million', 11);

  const [many, few] = await race(
    9,
    (round) => [queueOf(100_000, round), queueOf(10_000, round)],
    ([{ files, config }]) => parseAndSimulate(files, config),
    ([, { files, config }]) => parseAndSimulate(files, config),
  );
  yield ratioFigure('10× the jobs: 100,000 waiting in the job queue', many, few, '10,000', 11);
}
