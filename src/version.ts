import { readFileSync } from 'node:fs';
import { packagePath } from './package-files.js';

export const VERSION = (JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string }).version;

/** A digest of the code, made by the build. Two builds with the same digest give the same grades. */
export const GRADER_DIGEST = readFileSync(packagePath('dist/grader-digest'), 'utf8');
