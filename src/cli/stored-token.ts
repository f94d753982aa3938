// The token of a server that listens beyond loopback and was given none.

import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { InputError } from '../input/problems.js';

/** Makes the file on first use. It appears whole or not at all, so servers that start together agree on it. */
export function storedToken(path: string): string {
  if (!existsSync(path)) {
    const token = randomBytes(24).toString('hex');
    const draft = `${path}.${randomBytes(8).toString('hex')}`;
    try {
      writeFileSync(draft, `${token}\n`, { mode: 0o600, flush: true });
      linkSync(draft, path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    } finally {
      rmSync(draft, { force: true });
    }
  }
  const token = readFileSync(path, 'utf8').trim();
  if (token === '') throw InputError.of(path, 'This is empty. Delete it to get a new token.');
  return token;
}
