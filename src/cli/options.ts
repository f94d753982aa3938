// Arguments and options that several commands take.

import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMAT_NAMES } from '../platforms/format-names.js';

export const RUBRIC = ['--rubric <file>', 'points, visibility, pinned readings and layout, as JSON or YAML'] as const;
export const TRUST = ['--trust-programs', 'run programs as you, with no sandbox'] as const;

const BUNDLE = ['<bundle>', 'a folder, zip, tar or tar.gz with arrivals and its reference files'] as const;
export const ASSIGNMENT = ['<assignment>', "an assignment's folder, or a bundle"] as const;

export const formatOption = (): Option =>
  new Option('--format <format>', 'the form of the feedback').choices(FORMAT_NAMES).default('text');

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export function points(text: string): number {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError('It must be a number of points.');
  return Number(text);
}

export function bundleCommand(
  program: Command,
  name: string,
  description: string,
  argument: readonly [string, string] = BUNDLE,
): Command {
  return withSettings(
    program
      .command(name)
      .description(description)
      .argument(...argument),
  );
}

/** Collects the values of a flag that may be given several times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withSettings(command: Command): Command {
  return command
    .option('--config <file>', 'settings, as JSON or YAML')
    .option('--set <key=value>', 'one setting; may be repeated', repeated);
}
