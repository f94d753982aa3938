// pagelab check --server: sends a student's work to a course's service for practice, and prints the feedback.

import type { PracticeProgress } from '../http/practice-view.js';
import { writeZip } from '../input/archive/write-zip.js';
import { isFolderName } from '../input/bundle-file.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError, printable } from '../input/problems.js';
import { readWork } from '../submission/open-files.js';
import type { CheckOptions } from './check.js';
import { print } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { RemoteServer } from './remote-server.js';

const POLL = '?wait=1';

export interface RemoteCheckOptions extends Pick<CheckOptions, 'format' | 'failUnder'> {
  /** The service's address, or the practice link, which ends with the key. */
  server: string;
  key?: string;
}

export async function checkOnServer(workPath: string, options: RemoteCheckOptions): Promise<void> {
  const { format, failUnder } = options;
  if (format !== 'text' && format !== 'json')
    throw InputError.of('--format', 'With --server, it must be text or json.');
  const [address, keyInLink] = options.server.split('#/practice/');
  const key = options.key ?? keyInLink ?? process.env.PAGELAB_PRACTICE_KEY ?? '';
  if (!/^[!-~]+$/.test(key))
    throw InputError.of(
      '--server',
      'Give the whole practice link, or the practice key in --key or PAGELAB_PRACTICE_KEY.',
    );
  const server = new RemoteServer(
    address!,
    key,
    'The server does not know this practice key. The course staff have the current one.',
  );

  const files = readWork(workPath, limitsFromEnvironment(process.env)).filter(({ name }) => !isFolderName(name));
  const form = new FormData();
  form.set('files', new Blob([new Uint8Array(writeZip(files))]), 'work.zip');
  const { feedback, links } = await follow(
    server,
    await server.json('/v1/practice/check', form, { prefer: 'respond-async' }),
  );
  await print(format === 'json' ? `${JSON.stringify(feedback)}\n` : await server.text(`${links.self}?format=text`));

  const finalScore = feedback?.notice === '' ? feedback.score : null;
  if (failUnder !== undefined && (finalScore === null || finalScore < failUnder)) process.exitCode = 1;
}

async function follow(server: RemoteServer, sent: PracticeProgress): Promise<PracticeProgress> {
  const bar = new ProgressBar();
  try {
    for (let check = sent; ; check = await server.json<PracticeProgress>(check.links.self + POLL)) {
      bar.show(check.casesDone / check.casesTotal, printable(check.message));
      if (check.status === 'done') return check;
    }
  } finally {
    bar.finish();
  }
}
