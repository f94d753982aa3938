// Starter code in each language: the package's own files, and one more with the assignment's numbers.

import { readdirSync, readFileSync } from 'node:fs';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Settings } from '../../machine/settings.js';
import { packagePath } from '../../package-files.js';

type Constant = [name: string, value: number | number[]];

const NOTE = 'The numbers of this project. HANDOUT.md says what they mean.';

/** For each folder in `starters`, the file that holds the numbers. */
const SETTINGS_FILES: Record<string, { name: string; textOf(constants: Constant[]): string }> = {
  c: {
    name: 'settings.h',
    textOf(constants) {
      const lines = constants.map(([name, value]) =>
        Array.isArray(value) ? `static const int ${name}[] = {${value.join(', ')}};` : `#define ${name} ${value}`,
      );
      return `/* ${NOTE} */\n\n#pragma once\n\n${lines.join('\n')}\n`;
    },
  },
  java: {
    name: 'Settings.java',
    textOf(constants) {
      const lines = constants.map(([name, value]) =>
        Array.isArray(value)
          ? `    static final int[] ${name} = {${value.join(', ')}};`
          : `    static final int ${name} = ${value};`,
      );
      return `/** ${NOTE} */\nclass Settings {\n${lines.join('\n')}\n}\n`;
    },
  },
  python: {
    name: 'settings.py',
    textOf(constants) {
      const lines = constants.map(
        ([name, value]) => `${name} = ${Array.isArray(value) ? `[${value.join(', ')}]` : value}`,
      );
      return `"""${NOTE}"""\n\n${lines.join('\n')}\n`;
    },
  },
};

/** Those that the project text uses. One that is off, or an empty list, is left out. */
function constantsOf(settings: Settings): Constant[] {
  const constants = {
    FRAMES: settings.frames,
    PAGE_BYTES: settings.pageSize,
    PAGE_TABLE_ENTRIES: settings.pageTableEntries,
    ALLOCATION_DIVISOR: settings.framesPerJob === null ? settings.allocationDivisor : null,
    FRAMES_PER_JOB: settings.framesPerJob,
    MAX_JOBS: settings.maxJobs,
    SUBQUEUES: settings.quanta.length,
    QUANTA: settings.quanta,
    TURNS: settings.turns.length === 0 ? null : settings.turns,
    INSTRUCTION_TIME: settings.instructionTime,
    IO_TIME: settings.ioTime,
    PAGE_FAULT_TIME: settings.pageFaultTime,
    BOOST_EVERY: settings.boostEvery,
    SNAPSHOT_EVERY: settings.snapshotEvery,
  };
  return Object.entries(constants).filter((entry): entry is Constant => entry[1] !== null);
}

/** Named as in `python/main.py`. */
export function starterFiles({ settings }: { settings: Settings }): BundleFile[] {
  return Object.entries(SETTINGS_FILES).flatMap(([language, numbers]) => [
    ...readdirSync(packagePath(`starters/${language}`)).map((name) => ({
      name: `${language}/${name}`,
      bytes: readFileSync(packagePath(`starters/${language}/${name}`)),
    })),
    { name: `${language}/${numbers.name}`, bytes: Buffer.from(numbers.textOf(constantsOf(settings))) },
  ]);
}
