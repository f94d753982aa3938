// pagelab generate: writes a seeded bundle to a folder.

import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { generateBundle } from '../bundle/generator/generate.js';
import { isLitter } from '../input/bundle-file.js';
import { onPath, saveFile } from '../input/disk.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError, quote } from '../input/problems.js';
import { counted } from '../report/wording.js';
import { print } from './output.js';

export interface GenerateOptions {
  seed: string;
  out: string;
  force?: boolean;
}

export async function generate({ out, force, ...options }: GenerateOptions): Promise<void> {
  const files = generateBundle(options, limitsFromEnvironment(process.env));
  const present = existsSync(out) ? onPath(out, () => readdirSync(out)).find((name) => !isLitter(name)) : undefined;
  if (present !== undefined && force !== true) {
    throw InputError.of(
      out,
      `This folder already holds ${quote(present)}. Choose an empty one, or add --force to overwrite.`,
    );
  }
  for (const { name, bytes } of files) saveFile(join(out, name), bytes);
  await print(`wrote arrivals and ${counted(files.length - 1, 'reference file')} to ${out}\n`);
}
