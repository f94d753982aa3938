import { existsSync, readFileSync } from 'node:fs';
import { onPath } from '../../input/disk.js';

export function readIfThere(path: string): Buffer | null {
  return existsSync(path) ? onPath(path, () => readFileSync(path)) : null;
}
