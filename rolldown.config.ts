// Builds dist. It is flat, so that src/package-files.ts finds the package's root from any chunk.

import { defineConfig } from 'rolldown';

const dependencies = /^[^./]/;

export default defineConfig([
  {
    input: { pagelab: 'src/cli/main.ts', index: 'src/index.ts', thread: 'src/worker/thread.ts' },
    platform: 'node',
    logLevel: 'warn',
    external: (id, importer) => importer !== undefined && dependencies.test(id),
    output: { dir: 'dist', cleanDir: true },
  },
]);
