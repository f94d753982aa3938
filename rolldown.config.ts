// Builds dist. It is flat, so that src/package-files.ts finds the package's root from any chunk.

import { defineConfig } from 'rolldown';
import { graderDigest } from './scripts/grader-digest.js';
import { licencesOf } from './scripts/licences.js';

/**
 * Every command, thread and child process loads these. Built in, they are one file with only the parts that we use,
 * where zod alone is otherwise a hundred files. The type provider is here so that it shares our copy of zod.
 */
const BUILT_IN = /^(commander|zod|yaml|markdown-it|csv-parse|csv-stringify|fflate|fastify-type-provider-zod)(\/|$)/;

const isDependency = (id: string, importer: string | undefined) => importer !== undefined && /^[^./]/.test(id);
const isLeftOut = (id: string, importer: string | undefined) =>
  isDependency(id, importer) &&
  !BUILT_IN.test(id) &&
  !/[\\/]node_modules[\\/]/.test(importer!.replace(process.cwd(), ''));

export default defineConfig([
  {
    // The library shares its dependencies with the program that imports it.
    input: { index: 'src/index.ts' },
    platform: 'node',
    external: isDependency,
    plugins: [graderDigest],
    output: { dir: 'dist', cleanDir: true, codeSplitting: false },
  },
  {
    input: { thread: 'src/worker/thread.ts', 'executor-process': 'src/worker/executor/process.ts' },
    platform: 'node',
    external: isLeftOut,
    output: { dir: 'dist', postFooter: licencesOf },
  },
  {
    // CommonJS with all that `run` needs in one file, because loading modules takes longer than a course-sized run.
    input: { pagelab: 'src/cli/main.ts' },
    platform: 'node',
    external: isLeftOut,
    output: {
      dir: 'dist',
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      postFooter: licencesOf,
    },
  },
  {
    // One file with its dependencies inside, since nothing is installed on Gradescope.
    input: 'src/platforms/gradescope/runner.ts',
    platform: 'node',
    output: { file: 'dist/gradescope-runner.cjs', format: 'cjs', codeSplitting: false, postFooter: licencesOf },
  },
]);
