// Finds pagelab's own files. A program that could read them could have pagelab write its answers.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The pagelab that is running, and any other whose command is in one of these folders, with their dependencies. */
export function ownFiles(path: string[]): string[] {
  const commands = path.map((folder) => join(folder, 'pagelab')).filter((command) => existsSync(command));
  return [fileURLToPath(import.meta.url), ...commands].flatMap((found) => {
    const file = realpathSync(found);
    const root = packageHolding(file);
    // A file in no package is a bundle, such as the Gradescope zip's, or a script that starts pagelab.
    return root === null ? [file] : [root, join(root, 'node_modules'), ...sharedDependencies(root)];
  });
}

function packageHolding(path: string): string | null {
  const folder = dirname(path);
  if (folder === path) return null;
  const manifest = join(folder, 'package.json');
  const isOurs = existsSync(manifest) && /"name"\s*:\s*"pagelab"/.test(readFileSync(manifest, 'utf8'));
  return isOurs ? folder : packageHolding(folder);
}

/** Installed in a project, pagelab's dependencies lie beside it. In npm's global `lib`, what lies there is other tools. */
function sharedDependencies(root: string): string[] {
  const [project, ...nested] = root.split('/node_modules/');
  return nested.length === 0 || basename(project!) === 'lib' ? [] : [join(project!, 'node_modules')];
}
