import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Generous, since tests start real processes and a browser. No test asserts on time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than the two cores that the suite is sized for, since many tests wait on a timer or a process.
    maxWorkers: 3,
    // Files share a process, so the source is loaded once in each. No test may leave process-wide state behind.
    isolate: false,
    tags: [{ name: 'slow', description: 'It takes several seconds, so it runs with the sweeps and not in npm test.' }],
    projects: [
      { extends: true, test: { name: 'tests', include: ['test/**/*.test.ts'] } },
      // Exhaustive versions of tests above, which take too long to run after each change.
      { extends: true, test: { name: 'sweeps', include: ['test/**/*.sweep.ts'], testTimeout: 1_200_000 } },
    ],
  },
});
