// Timing, memory, and the table of results.

import { readdirSync, readFileSync } from 'node:fs';

export interface Figure {
  work: string;
  measured: string;
  baseline: string;
  target: string;
  isMet: boolean | null;
}

export function quantile(samples: number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(share * samples.length))];
}

export const median = (samples: number[]) => quantile(samples, 0.5);

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median time of each contender. They take turns on each input, and at going first, so noise hits them alike. */
export async function race<Input>(
  rounds: number,
  inputFor: (round: number) => Input,
  ...contenders: ((input: Input) => unknown)[]
): Promise<number[]> {
  const samples = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const input = inputFor(round);
    for (const turn of contenders.keys()) {
      const index = (round + turn) % contenders.length;
      samples[index].push(await timed(() => contenders[index](input)));
    }
  }
  return samples.map(median);
}

/** Of every process under this one. Pages that they share are counted for each. */
export function residentBytesUnder(pid: number | string): number {
  const read = (path: string) => readFileSync(`/proc/${path}`, 'utf8');
  try {
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => read(`${pid}/task/${task}/children`).match(/\d+/g) ?? [],
    );
    const own = pid === process.pid ? 0 : 1024 * Number(/VmRSS:\s*(\d+)/.exec(read(`${pid}/status`))?.[1] ?? 0);
    return children.reduce((total, child) => total + residentBytesUnder(child), own);
  } catch {
    // It ended meanwhile.
    return 0;
  }
}

export const ms = (time: number) => `${time.toFixed(time < 100 ? 1 : 0)} ms`;
export const mb = (bytes: number) => `${(bytes / 1e6).toFixed(0)} MB`;

export function ratioFigure(
  work: string,
  time: number,
  baselineTime: number,
  baseline: string,
  limit?: number,
): Figure {
  const ratio = time / baselineTime;
  return {
    work,
    measured: `${ms(time)}, ${ratio.toFixed(1)}×`,
    baseline: `${baseline}: ${ms(baselineTime)}`,
    target: limit === undefined ? '' : `at most ${limit}×`,
    isMet: limit === undefined ? null : ratio <= limit,
  };
}

export function markdownRow({ work, measured, baseline, target, isMet }: Figure): string {
  return `| ${work} | ${measured} | ${baseline} | ${target} | ${isMet === null ? '' : isMet ? 'yes' : '**no**'} |`;
}
