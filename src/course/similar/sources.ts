// Which of a program's files are compared, and in which grammar.

import type { BundleFile } from '../../input/bundle-file.js';
import { decodeText } from '../../input/decode.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError } from '../../input/problems.js';
import { c } from '../../runner/languages/c.js';
import { cpp } from '../../runner/languages/cpp.js';
import { java } from '../../runner/languages/java.js';
import { javascript } from '../../runner/languages/javascript.js';
import { python } from '../../runner/languages/python.js';
import { HEADER, isMadeByTool } from '../../runner/source.js';
import { SIMILARITY_OPTIONS } from './options.js';

/** The extensions that each tree-sitter grammar parses. The package has no C grammar, and that of C++ parses C well. */
const GRAMMARS = {
  cpp: [c.extension, cpp.extension, HEADER],
  java: [java.extension],
  javascript: [javascript.extension],
  python: [python.extension],
};
export type Grammar = keyof typeof GRAMMARS;

const OTHER_LANGUAGE = /\.(ts|cs|go|rs|rb|kt|scala|swift|ipynb)$/i;

export interface SourceFile {
  name: string;
  /** With LF line ends. */
  text: string;
  grammar: Grammar;
}

/** Undefined for a file that is not compared, such as a report, or a library that a package manager fetched. */
export function grammarOf(name: string): Grammar | undefined {
  if (isMadeByTool(name)) return undefined;
  return (Object.keys(GRAMMARS) as Grammar[]).find((grammar) => GRAMMARS[grammar].some((one) => one.test(name)));
}

/** The source files as text, and those that were skipped, with the cause. Archives must already be open. */
export function sourceFilesIn(files: readonly BundleFile[]): { sources: SourceFile[]; skipped: Problem[] } {
  const sources: SourceFile[] = [];
  const skipped: Problem[] = [];
  const skip = (file: string, cause: string): void => void skipped.push({ file, line: null, detail: cause });
  let bytesLeft: number = SIMILARITY_OPTIONS.maxProgramBytes;
  // The smallest come first, so that one huge file cannot crowd out the rest.
  for (const file of files.toSorted((a, b) => a.bytes.length - b.bytes.length)) {
    const grammar = grammarOf(file.name);
    if (grammar === undefined) {
      if (OTHER_LANGUAGE.test(file.name) && !isMadeByTool(file.name)) skip(file.name, 'Its language is not compared.');
      continue;
    }
    bytesLeft -= file.bytes.length;
    try {
      if (bytesLeft < 0) skip(file.name, 'It is past the 1 MiB of source that is compared for each program.');
      else sources.push({ name: file.name, text: decodeText(file).replace(/\r\n?/g, '\n'), grammar });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skip(file.name, 'It is not plain text.');
    }
  }
  return { sources: sources.sort((a, b) => (a.name < b.name ? -1 : 1)), skipped };
}
