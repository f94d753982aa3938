// The benchmarks run as plain JavaScript, since a TypeScript loader in the process slows the baselines.

import { defineConfig } from 'rolldown';

export default defineConfig({
  input: 'bench/main.ts',
  platform: 'node',
  external: ['pagelab', 'zod', 'yaml', 'fast-check', 'bullmq', 'ioredis', 'pino'],
  transform: { target: 'node20' },
  output: { file: 'bench/dist/main.js', codeSplitting: false },
});
