#!/usr/bin/env node
// The pagelab command. It exits with 0 when done, 2 for bad input or usage, and 1 for anything else.

import { CommanderError } from 'commander';
import { formatProblem, InputError } from '../input/problems.js';
import { buildProgram } from './program.js';

function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const messages = error instanceof InputError ? error.problems.map(formatProblem) : [(error as Error).message];
  for (const message of messages) process.stderr.write(`error: ${message}\n`);
  return error instanceof InputError ? 2 : 1;
}

let hasEnded = false;

// Node.js exits with 0 once nothing is left to wait for, even in the middle of an `await`. That is never a success.
process.on('exit', (code) => {
  if (code === 0 && !hasEnded) process.exitCode = report(new Error('pagelab ended before its work was done.'));
});

void buildProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = report(error);
  })
  .finally(() => {
    hasEnded = true;
  });
