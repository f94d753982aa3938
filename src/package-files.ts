// Files that ship beside the code. Both src and the flat dist are one folder below the package's root.

import { fileURLToPath } from 'node:url';

export function packagePath(relativePath: string): string {
  return fileURLToPath(new URL(`../${relativePath}`, import.meta.url));
}
