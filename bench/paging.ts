// pagelab paging on ten million page numbers, as whole processes.

import { join } from 'node:path';
import { SeededRandom } from '../src/machine/seeded-random.js';
import { COMMAND, node, peakMemoryOf } from './command.js';
import { type Figure, mb, race, ratioFigure } from './measure.js';
import { saved } from './workloads.js';

const [REFERENCES, PAGES, FRAMES] = [10_000_000, 10_000, 1000];

/** A page number to a line. Popularity falls as 1/rank, and no page depends on the one before. */
function traceOf(references: number): string {
  const random = new SeededRandom([references]);
  const bytes = Buffer.alloc(5 * references);
  let length = 0;
  for (let index = 0; index < references; index++) {
    length += bytes.write(`${Math.floor(PAGES ** (random.below(2 ** 30) / 2 ** 30))}\n`, length, 'latin1');
  }
  return join(saved([{ name: 'trace', bytes: bytes.subarray(0, length) }]), 'trace');
}

export async function* paging(): AsyncGenerator<Figure> {
  const [short, long] = [traceOf(REFERENCES / 10), traceOf(REFERENCES)];
  const args = (file: string, frames: number | string, policy = 'lru') =>
    [COMMAND, 'paging', file, '--frames', String(frames), '--policy', policy, '--json'] as const;

  const [bare, one, curve] = await race(
    11,
    () => long,
    () => node('-e', '0'),
    (file) => node(...args(file, FRAMES)),
    (file) => node(...args(file, `1..${PAGES}`)),
  );
  yield ratioFigure('`pagelab paging`, ten million page numbers, LRU with 1,000 frames', one, bare, '`node -e 0`', 6);
  yield ratioFigure('The same with each of 1 to 10,000 frames', curve, one, 'one number of frames', 3);

  const [small, large] = [short, long].map((file) =>
    peakMemoryOf(...args(file, FRAMES, 'nru,fifo,lru,mru,clock,random')),
  );
  yield {
    work: 'Its peak memory, with every policy but opt',
    measured: mb(large),
    baseline: `a tenth of the references: ${mb(small)}`,
    target: 'flat: at most 1.25×',
    isMet: large <= 1.25 * small,
  };
}
