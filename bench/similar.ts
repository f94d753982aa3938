// The search for similar programs in a class of 1,000, by the command and by the service.

import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { writeZip } from '../src/input/archive/write-zip.js';
import { SeededRandom } from '../src/machine/seeded-random.js';
import { exampleFiles, root } from '../test/support/course-data.js';
import { disguised, programIn } from '../test/support/disguise.js';
import { COMMAND } from './command.js';
import { type Figure, mb, ms, quantile, residentBytesUnder, timed } from './measure.js';
import { formOf, startService } from './servers.js';
import { newFolder, saved } from './workloads.js';

const PROGRAMS = 1000;
const LANGUAGES = ['c', 'java', 'javascript', 'python'];
const MAX_MS = 60_000;
const MAX_BYTES = 1e9;

/**
 * Each program is a test program with its numbers turned into random expressions. So no two files are the same, and all
 * in one language share most of their code, which is the costliest case for finding pairs. The last copies the first.
 */
function classOfPrograms() {
  const random = new SeededRandom([PROGRAMS]);
  const expression = (depth: number): string =>
    [
      () => 'n',
      () => `f(${expression(depth - 1)})`,
      () => `a[${expression(depth - 1)}]`,
      () => `(${expression(depth - 1)} + ${expression(depth - 1)})`,
    ][depth === 0 ? 0 : random.below(4)]();
  const originals = LANGUAGES.map((language) =>
    programIn('test', 'programs', language).filter(({ name }) => /\.(c|h|java|js|py)$/.test(name)),
  );
  const programs = Array.from({ length: PROGRAMS - 1 }, (_, index) =>
    originals[index % originals.length].map(({ name, bytes }) => ({
      name,
      bytes: Buffer.from(bytes.toString().replace(/(?<=[=<>+-] )\d+\b(?!\.)/g, () => expression(3))),
    })),
  );
  return [...programs, disguised(programs[0])].flatMap((files, index) =>
    files.map(({ name, bytes }) => ({ name: `student${index}/${name}`, bytes })),
  );
}

function requireCopyFound({ similar, similarSkipped }): void {
  if (similar[0]?.students.join() !== `student0,student${PROGRAMS - 1}`) throw new Error('The copy is not first.');
  if (similarSkipped.length > 0) throw new Error(`A file was skipped: ${JSON.stringify(similarSkipped[0])}`);
}

async function measured(work: () => Promise<unknown>) {
  let peak = 0;
  const sampler = setInterval(() => (peak = Math.max(peak, residentBytesUnder(process.pid))), 50);
  const time = await timed(work).finally(() => clearInterval(sampler));
  return { time, peak };
}

function figure(work: string, { time, peak }, again: string): Figure {
  return {
    work,
    measured: `${(time / 1000).toFixed(1)} s, ${mb(peak)} in all processes`,
    baseline: again,
    target: 'under a minute and 1 GB',
    isMet: time < MAX_MS && peak < MAX_BYTES,
  };
}

/** The assignment takes outputs, so that no time goes to building and running the programs. */
export async function* similar(): AsyncGenerator<Figure> {
  const files = classOfPrograms();
  const lines = files.reduce((total, { bytes }) => total + bytes.toString().split('\n').length, 0);
  const download = { name: 'class.zip', bytes: writeZip(files) };

  const out = newFolder();
  const args = ['grade-class', join(root, 'examples', 'bundle'), join(saved([download]), download.name), '--out', out];
  const gradeClass = () => promisify(execFile)(process.execPath, [COMMAND, ...args], { env: {} });
  const first = await measured(gradeClass);
  requireCopyFound(JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')));
  yield figure(
    `\`grade-class\` comparing 1,000 programs of about ${Math.round(lines / PROGRAMS)} lines`,
    first,
    `again, unchanged: ${ms(await timed(gradeClass))}`,
  );

  await using service = await startService();
  const { links } = await service.call('/v1/assignments', formOf(exampleFiles()));
  await service.call(
    links.submissions,
    formOf([download], () => 'class'),
  );
  while ((await service.call(`${links.self}?wait=60`)).submissions.pending > 0);
  const polls = [];
  const served = await measured(async () => {
    while ((await service.call(`${links.self}/similar`)).isPending) {
      polls.push(await timed(() => service.call(links.self)));
      await sleep(200);
    }
  });
  const again = await timed(async () => requireCopyFound(await service.call(links.summary)));
  yield figure(
    'The same in the service',
    served,
    `status requests meanwhile: p99 ${ms(quantile(polls, 0.99))}; a summary afterwards: ${ms(again)}`,
  );
}
