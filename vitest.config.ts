import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Generous, since tests start real processes and a browser. No test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Files share a process, so the source is loaded once for each core. No test may leave process-wide state behind.
    isolate: false,
    projects: [
      { extends: true, test: { name: 'tests', include: ['test/**/*.test.ts'] } },
      // Exhaustive versions of tests above, which take too long to run after each change.
      { extends: true, test: { name: 'sweeps', include: ['test/**/*.sweep.ts'], testTimeout: 1_200_000 } },
    ],
  },
});
