// pagelab generate: writes a seeded bundle to a folder.

import { generateBundle } from '../bundle/generator/generate.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { counted } from '../report/wording.js';
import { fillFolder } from './new-folder.js';
import { print } from './output.js';

export interface GenerateOptions {
  seed: string;
  out: string;
  force?: boolean;
}

export async function generate({ out, force, ...options }: GenerateOptions): Promise<void> {
  const files = generateBundle(options, limitsFromEnvironment(process.env));
  fillFolder(out, files, force);
  await print(`wrote arrivals and ${counted(files.length - 1, 'reference file')} to ${out}\n`);
}
