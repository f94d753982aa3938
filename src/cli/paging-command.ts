// The options of pagelab paging. The rest is loaded only when it is used.

import type { Command } from 'commander';
import type { PagingFlags } from './paging.js';

const EXAMPLES = `
Examples:
  pagelab paging "7 0 1 2 0 3 0 4" --frames 3
  pagelab paging bzip.trace.gz --frames 1..64 --policy lru,clock
  pagelab paging --exercise --seed week5 --answer answer.txt`;

export function addPagingCommand(program: Command): void {
  program
    .command('paging')
    .description('page one process: a reference string, an address trace or a seeded exercise')
    .argument('[string-or-file...]', 'the references, or a file of them, plain or gzipped (default: standard input)')
    .option('--frames <list>', 'a number, a list or a range: 3 or 3,4 or 1..64')
    .option('--policy <list>', 'any of nru, fifo, lru, mru, clock, opt, random (default: all)')
    .option('--page-size <bytes>', 'for addresses (default: 4096); with it, plain numbers are decimal addresses')
    .option('--form <form>', 'pages, letters, codes, hex, lackey or decimal (default: detected from the input)')
    .option('--json', 'print JSON instead of tables')
    .option('--exercise', 'write a short problem and its answer (default: 3 frames, and fifo,lru,clock,opt)')
    .option('--seed <seed>', 'any text that draws the exercise; otherwise a number for the random policy')
    .option('--length <n>', 'with --exercise: the references to draw (default: about five a frame)')
    .option('--answer <file>', 'with --exercise: write the answer here, not below the problem')
    .addHelpText('after', EXAMPLES)
    .action(async (words: string[], flags: PagingFlags) =>
      flags.exercise === true
        ? (await import('./paging-exercise.js')).exercise(words, flags)
        : (await import('./paging.js')).paging(words, flags),
    );
}
