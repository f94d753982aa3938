// Prints the table of docs/performance.md. Name groups to run only those: `npm run bench -- command uploads`.

import { availableParallelism, cpus } from 'node:os';
import { classes } from './classes.js';
import { command } from './command.js';
import { drafting } from './drafting.js';
import { costlyFiles, grading } from './grading.js';
import { markdownRow } from './measure.js';
import { paging } from './paging.js';
import { programs } from './programs.js';
import { download, largeRun, storedRuns, uploads } from './service.js';
import { similar } from './similar.js';
import { simulator } from './simulator.js';
import { lab, workerResults, workers } from './workers.js';

// The command goes first: a large heap here makes every child slower to start, which would flatter its ratios.
const GROUPS = {
  command,
  paging,
  grading,
  costlyFiles,
  drafting,
  programs,
  classes,
  similar,
  lab,
  workers,
  workerResults,
  simulator,
  uploads,
  largeRun,
  download,
  storedRuns,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
if (!chosen.every((name) => Object.hasOwn(GROUPS, name)))
  throw new Error(`The groups are ${Object.keys(GROUPS).join(', ')}.`);

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.versions.node}\n`);
console.log('| Work | Measured | Baseline in the same run | Target | Met |\n| --- | --- | --- | --- | --- |');
for (const name of chosen) for await (const figure of GROUPS[name]()) console.log(markdownRow(figure));
