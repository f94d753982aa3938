// The generator's options, from which its flags, its query and its schema are all made.
// The defaults are the shape of the 2017 course's data. Changing one would change the bytes that a seed gives.

export interface GeneratorOption {
  default: number;
  min: number;
  max: number;
  /** A share is a fraction, used to four decimal places. Anything else is a whole number. */
  isShare?: boolean;
  description: string;
}

const share = { min: 0, max: 1, isShare: true };

const GENERATOR_OPTIONS = {
  jobs: { default: 23, min: 1, max: 200_000, description: 'jobs, each with its own reference file' },
  minSize: { default: 2320, min: 1, max: 2 ** 30, description: 'the smallest job, in bytes' },
  maxSize: { default: 27_264, min: 1, max: 2 ** 30, description: 'the largest job, in bytes' },
  pageSize: { default: 256, min: 1, max: 2 ** 30, description: 'the page size of the machine that will run it' },
  minLength: { default: 222, min: 1, max: 1e8, description: 'the shortest reference string' },
  maxLength: { default: 1563, min: 1, max: 1e8, description: 'the longest reference string' },
  reads: { default: 0.026, ...share, description: 'the share of references that are r' },
  writes: { default: 0.021, ...share, description: 'the share of references that are w' },
  dwell: { default: 9, min: 1, max: 1e6, description: 'the mean number of references in a row to one page' },
  locality: {
    default: 0,
    ...share,
    description: 'the chance that the next page is one of the last four, not just any',
  },
  zeroLines: { default: 4, min: 0, max: 200_000, description: '"0 0" lines in arrivals' },
  errors: { default: 3, min: 0, max: 200_000, description: 'jobs with a planted error (at most all of them)' },
} satisfies Record<string, GeneratorOption>;

export type GeneratorOptionName = keyof typeof GENERATOR_OPTIONS;
export const generatorOptionEntries = Object.entries(GENERATOR_OPTIONS) as [GeneratorOptionName, GeneratorOption][];
