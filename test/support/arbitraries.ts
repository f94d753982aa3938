import fc from 'fast-check';

export const seeded = (numRuns) => ({ seed: 4323, numRuns });

const reference = (pages) =>
  fc.oneof(
    {
      weight: 150,
      arbitrary: fc.tuple(fc.constantFrom('p', 'p', 'p', 'r', 'w'), fc.nat(pages - 1)).map((parts) => parts.join('')),
    },
    { weight: 1, arbitrary: fc.constantFrom('x1', 'p-1', 'w4000', `r${pages}`) },
  );

const job = fc.integer({ min: 1, max: 9000 }).chain((size) =>
  fc.record({
    size: fc.constant(size),
    gap: fc.boolean(),
    references: fc.array(reference(Math.ceil(size / 256)), { maxLength: 80, size: 'max' }),
  }),
);

/** A small clean bundle, as texts by name. */
export const bundles = fc.array(job, { minLength: 1, maxLength: 10 }).map((jobs) => ({
  arrivals: jobs.map(({ size, gap }, index) => `${gap ? '0 0\n' : ''}${index + 1} ${size} jb${index + 1}\n`).join(''),
  ...Object.fromEntries(
    jobs.map(({ references }, index) => [`jb${index + 1}`, references.map((text) => `${text}\n`).join('')]),
  ),
}));

export const pagingConfigs = fc.record({
  policy: fc.constantFrom('nru', 'fifo', 'lru', 'mru', 'clock', 'opt', 'random'),
  victimTie: fc.constantFrom('lowest-page', 'highest-page', 'oldest'),
  reloadedPage: fc.constantFrom('clean', 'keeps-modified'),
});

/** Memory always holds the largest job of `bundles`, so these settings never decide whether a job runs. */
export const schedulerConfigs = fc.integer({ min: 1, max: 5 }).chain((subqueues) =>
  fc.record({
    frames: fc.integer({ min: 9, max: 40 }),
    maxJobs: fc.integer({ min: 1, max: 6 }),
    usedUpBelow: fc.nat(9),
    quanta: fc.array(fc.integer({ min: 1, max: 30 }), { minLength: subqueues, maxLength: subqueues }),
    turns: fc.array(fc.integer({ min: 1, max: 4 }), { minLength: subqueues - 1, maxLength: subqueues - 1 }),
    instructionTime: fc.integer({ min: 1, max: 4 }),
    ioTime: fc.nat(20),
    pageFaultTime: fc.nat(20),
    initialAdmission: fc.constantFrom('bytes', 'frames'),
    loaderRuns: fc.constantFrom('when-needed', 'every-cycle'),
    wakeOrder: fc.constantFrom('time', 'fifo'),
    faultCountsAsIo: fc.boolean(),
    ioAtQuantumEnd: fc.constantFrom('counts-turn', 'resets-turns'),
    finalIo: fc.constantFrom('wait', 'skip'),
    releasedFrames: fc.constantFrom('tail', 'head'),
  }),
);

/** The same, with a priority boost about half of the time. */
export const boostedConfigs = fc
  .tuple(schedulerConfigs, fc.option(fc.integer({ min: 1, max: 200 }), { freq: 2 }))
  .map(([config, boostEvery]) => ({ ...config, boostEvery }));
