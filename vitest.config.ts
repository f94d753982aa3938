import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Generous, since tests start real processes and a browser. No test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'tests', include: ['test/**/*.test.ts'] } },
      // Exhaustive versions of tests above, which take too long to run after each change.
      { extends: true, test: { name: 'sweeps', include: ['test/**/*.sweep.ts'], testTimeout: 1_200_000 } },
    ],
  },
});
