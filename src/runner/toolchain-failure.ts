// Tells a failure that this machine's tools may have caused from a plain mistake in the program.

import type { BundleFile } from '../input/bundle-file.js';
import { printable } from '../input/problems.js';
import type { Messages } from './failure-text.js';
import { LANGUAGES } from './languages/all.js';
import { capturesOf, sourcesOf, stemOf } from './source.js';

/** A shell may also fail to find `cls` for a program that then goes on, so these count only if the command failed. */
const MISSING_COMMAND =
  /^(?!sh: 1: )\S.{0,200}: (?:command )?not found$|^make.{0,9}: \S+: No such file|cannot execute|Exec format error|bad interpreter/m;
const MAX_QUOTED = 200;

/** The names of the student's own modules, classes and functions. */
function namesDefinedIn(files: readonly BundleFile[]): Set<string> {
  const defined = LANGUAGES.flatMap(({ extension, headers, definition }) =>
    [...sourcesOf(files, extension), ...(headers === undefined ? [] : sourcesOf(files, headers))].flatMap(
      ({ name, text }) => [stemOf(name.replace(/\/__init__\.py$/, '')), ...capturesOf(text, definition)],
    ),
  );
  return new Set(defined);
}

/**
 * The line in which a build or a run asks for something that the toolchain lacks: a module, a method, a header, a flag
 * or newer syntax. Undefined if there is none. Every language's messages are looked for, since a script may run any.
 */
export function toolchainErrorIn(messages: Messages, files: readonly BundleFile[]): string | undefined {
  const text = `${messages.complaints}\n${messages.printed}`;
  const patterns = [
    ...new Set(LANGUAGES.flatMap(({ toolchainErrors }) => toolchainErrors)),
    ...(messages.failure === null ? [] : [MISSING_COMMAND]),
  ];
  const matches = patterns.flatMap((pattern) => [...text.matchAll(new RegExp(pattern, `${pattern.flags}g`))]);
  const ownNames = matches.length === 0 ? new Set() : namesDefinedIn(files);
  const match = matches.find(({ groups }) => !ownNames.has(groups?.name));
  if (match === undefined) return undefined;
  const end = match.index + match[0].length;
  const [line] = text.slice(text.lastIndexOf('\n', end - 1) + 1).split('\n');
  return printable(line!.trim().slice(0, MAX_QUOTED));
}

/** For a review. @param evidence The message, or where it was seen if it may not be shown. */
export function toolchainDoubt(evidence: string): string {
  return `The program may need a newer version of its language, or a library or tool, that the grader lacks. ${evidence}`;
}
