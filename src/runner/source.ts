// A student's source files, and what their names and folders say about them.

import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { asBuffer, type BundleFile } from '../input/bundle-file.js';
import { shellWord } from '../sandbox/shell-word.js';

export interface Source {
  /** From the top of the submission. */
  name: string;
  text: string;
  isUtf8: boolean;
}

/** Gives a file's name as a word for a shell that runs in some folder. */
export type PathOf = (name: string) => string;

/** A C or C++ header. */
export const HEADER = /\.(h|hh|hpp|hxx|inl|tpp)$/i;

/** No student writes a larger file by hand. */
const MAX_SOURCE_BYTES = 2 ** 20;
/** Of one kind of file, the highest first, since a vendored library lies deep. It bounds the work of comparing each with every other. */
const MAX_SOURCES = 500;
/** Folders that a package manager or a build tool fills. */
const TOOL_FOLDER = /(^|\/)(node_modules|(site|dist)-packages|venv|__pycache__|CMakeFiles|_deps|javadoc)\//;
const SPARE_WORD =
  /(^|[^a-z])(tests?|tester|scratch|old|backup|bak|copy|sample|example|unused|starter|skeleton|phase.?(1|i|one))([^a-z\d]|$)/i;
const STRING_OR_COMMENT = /'\\?"'|"(?:[^"\\\n]|\\.){0,500}"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** Empty, or ending in `/`. */
export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
export const parentOf = (folder: string): string => folderOf(folder.slice(0, -1));
export const stemOf = (name: string): string => posix.parse(name).name;

export const isMadeByTool = (name: string): boolean => TOOL_FOLDER.test(name);

/** The files with such a name, without those that tools made. */
export function sourcesOf(files: readonly BundleFile[], name: RegExp): Source[] {
  return files
    .filter((file) => name.test(file.name) && !isMadeByTool(file.name) && file.bytes.length <= MAX_SOURCE_BYTES)
    .sort((a, b) => a.name.split('/').length - b.name.split('/').length)
    .slice(0, MAX_SOURCES)
    .map((file) => ({ name: file.name, text: asBuffer(file.bytes).toString(), isUtf8: isUtf8(file.bytes) }));
}

/** Without strings and comments, for the languages that write them as C does. */
export const codeOf = ({ text }: Source): string => text.replace(STRING_OR_COMMENT, ' ');

/** What the pattern's first group matches, each time that it matches. */
export const capturesOf = (text: string, pattern: RegExp): string[] =>
  Array.from(text.matchAll(pattern), (match) => match[1]!);

/** The deepest folder that holds all these files. */
export function commonFolder(names: string[]): string {
  let folder = folderOf(names[0] ?? '');
  while (!names.every((name) => name.startsWith(folder))) folder = parentOf(folder);
  return folder;
}

/** Higher for two files that share more of their path. */
export const closeness = (name: string, other: string): number => commonFolder([name, other]).length;

/** Whether a path reads like that of a test, a backup or starter code. */
export const soundsSpare = (path: string): boolean => SPARE_WORD.test(path.replace(/([a-z])([A-Z])/g, '$1 $2'));

/** Whether a file seems a test or a backup, by the part of its path that it does not share with the other. */
export const isSpareBeside = (name: string, other: string): boolean =>
  name !== other && soundsSpare(name.slice(closeness(name, other)));

/** Sorts the files that `name` most likely means to the front. Tests and backups go last. */
export function nearestFirst<File extends { name: string }>(files: readonly File[], name: string): File[] {
  return files
    .map((file) => ({ file, isSpare: isSpareBeside(file.name, name), shared: closeness(file.name, name) }))
    .sort((a, b) => +a.isSpare - +b.isSpare || b.shared - a.shared || a.file.name.length - b.file.name.length)
    .map(({ file }) => file);
}

/** Whether a file's name ends with this path, in whole segments. */
export const endsWithPath = (name: string, path: string): boolean =>
  name.endsWith(path) && (name.at(-path.length - 1) ?? '/') === '/';

/** The first file, all that it uses, all that those use, and so on. */
export function reachedFrom(first: Source, usedBy: (source: Source) => Source[]): Source[] {
  const reached = new Set([first]);
  for (const source of reached) for (const used of usedBy(source)) reached.add(used);
  return [...reached];
}

/** A name that starts like an option gets `./` before it. */
export function pathFrom(folder: string): PathOf {
  return (name) => shellWord((posix.relative(`/${folder}`, `/${name}`) || '.').replace(/^[-@]/, './$&'));
}
