// Builds dist. It is flat, so that src/package-files.ts finds the package's root from any chunk.

import { defineConfig } from 'rolldown';
import { graderDigest } from './scripts/grader-digest.js';
import { licencesOf } from './scripts/licences.js';

const isDependency = (id: string, importer: string | undefined) => importer !== undefined && /^[^./]/.test(id);

export default defineConfig([
  {
    input: {
      index: 'src/index.ts',
      thread: 'src/worker/thread.ts',
      'executor-process': 'src/worker/executor/process.ts',
    },
    platform: 'node',
    external: isDependency,
    plugins: [graderDigest],
    output: { dir: 'dist', cleanDir: true },
  },
  {
    // CommonJS with all that `run` needs in one file, because loading modules takes longer than a course-sized run.
    input: { pagelab: 'src/cli/main.ts' },
    platform: 'node',
    external: (id, importer) => isDependency(id, importer) && id !== 'commander',
    output: {
      dir: 'dist',
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      postFooter: (chunk) => (chunk.isEntry ? licencesOf('commander') : ''),
    },
  },
  {
    // One file with its dependencies inside, since nothing is installed on Gradescope.
    input: 'src/platforms/gradescope/runner.ts',
    platform: 'node',
    output: {
      file: 'dist/gradescope-runner.cjs',
      format: 'cjs',
      codeSplitting: false,
      postBanner: licencesOf('yaml', 'zod'),
    },
  },
]);
