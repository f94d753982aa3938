// Builds dist. It is flat, so that src/package-files.ts finds the package's root from any chunk.

import { defineConfig } from 'rolldown';
import { licencesOf } from './scripts/licences.js';

const isDependency = (id: string, importer: string | undefined) => importer !== undefined && /^[^./]/.test(id);

export default defineConfig([
  {
    input: { pagelab: 'src/cli/main.ts', index: 'src/index.ts', thread: 'src/worker/thread.ts' },
    platform: 'node',
    external: isDependency,
    output: { dir: 'dist', cleanDir: true },
  },
  {
    // One file with its dependencies inside, since nothing is installed on Gradescope.
    input: 'src/grading/autograder/runner.ts',
    platform: 'node',
    output: {
      file: 'dist/gradescope-runner.cjs',
      format: 'cjs',
      codeSplitting: false,
      postBanner: licencesOf('yaml', 'zod'),
    },
  },
]);
