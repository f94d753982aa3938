// Makes files from a student's own machine work on this one. Windows and macOS forgive what Linux does not.

import { asBuffer, type BundleFile, baseName, isFolderName } from '../input/bundle-file.js';
import { groupedBy } from '../input/grouped-by.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { CMAKE_LISTS, MAKEFILE, withAnyCmakeVersion } from './build-files.js';
import { LANGUAGES } from './languages/all.js';
import { closeness, endsWithPath, sourcesOf } from './source.js';

const ELF_START = '7f454c46';
/** In code: a path with an extension or a leading dot, between quotes or after `#include <`. */
const PATH_IN_CODE =
  /(?<=["'`]|include[ \t]{0,9}<)(?:\.{1,2}\/[\w./-]{1,200}|[\w./\\-]{1,200}\.[a-z]\w{0,9})(?=["'`>])/gi;
/** In a script or a Makefile: any word with an extension. */
const PATH_IN_SCRIPT = /(?<![\w./$-])[\w./-]{1,200}\.[a-z]\w{0,9}(?![\w./-])/gi;
const CAPITALIZED_SYSTEM_HEADER = /(?<=#[ \t]{0,9}include[ \t]{0,9}<)[A-Z]\w*\.[hH](?=>)/g;

const isCode = (name: string): boolean =>
  LANGUAGES.some(({ extension, headers }) => extension.test(name) || headers?.test(name));
const isScript = ({ name, bytes }: BundleFile): boolean =>
  name.endsWith('.sh') || asBuffer(bytes).toString('latin1', 0, 2) === '#!';
const isBuildFile = (name: string): boolean => MAKEFILE.test(name) || CMAKE_LISTS.test(name);

export function prepareFiles(given: readonly BundleFile[]): ProgramFile[] {
  const names = new Set(given.map(({ name }) => name));
  // Some course sites take only a few kinds of file, so students upload `Main.java.txt`.
  const renamed = given.map(({ name, bytes }) => {
    const proper = name.replace(/\.txt$/i, '');
    return { name: isCode(proper) && !names.has(proper) ? proper : name, bytes };
  });
  const decoded = renamed.map(decode);
  const files = LANGUAGES.reduce((prepared, language) => language.prepare?.(prepared) ?? prepared, decoded);
  const byBaseName = groupedBy(files, ({ name }) => baseName(name).toLowerCase());
  const editable = new Set(
    sourcesOf(
      files.filter((file) => isCode(file.name) || isScript(file) || isBuildFile(file.name)),
      /./,
    ).map(({ name }) => name),
  );
  return files.map((file) => (editable.has(file.name) ? withPathsAsOnDisk(file, byBaseName) : file));
}

/** Latin-1 keeps every byte as it is. */
function edited(file: ProgramFile, edit: (text: string) => string): ProgramFile {
  return { ...file, bytes: Buffer.from(edit(asBuffer(file.bytes).toString('latin1')), 'latin1') };
}

/** An archive loses its files' modes, and an editor on Windows writes encodings and line ends that our tools refuse. */
function decode(given: BundleFile): ProgramFile {
  const { name } = given;
  const start = asBuffer(given.bytes).toString('hex', 0, 4);
  const isUtf16 = start.startsWith('fffe') && (isCode(name) || isBuildFile(name) || isScript(given));
  const file = { name, bytes: isUtf16 ? Buffer.from(asBuffer(given.bytes).toString('utf16le', 2)) : given.bytes };
  if (!isScript(file) && !isBuildFile(name)) return { ...file, isExecutable: start === ELF_START };
  return edited({ ...file, isExecutable: isScript(file) }, (text) => {
    const plain = text.replace(/^\xef\xbb\xbf|\r(?=\n)/g, '');
    return CMAKE_LISTS.test(name) ? withAnyCmakeVersion(plain) : plain;
  });
}

/** Where a file names another in the wrong case or with backslashes, as in `#include "Sim\PCB.h"`, it is respelled. */
function withPathsAsOnDisk(file: ProgramFile, byBaseName: Map<string, ProgramFile[]>): ProgramFile {
  const spellingOf = (path: string): string | undefined => {
    const matches = (byBaseName.get(baseName(path).toLowerCase()) ?? [])
      .map(({ name }) => name)
      .filter((name) => !isFolderName(name) && endsWithPath(name.toLowerCase(), path.toLowerCase()))
      .sort(
        (a, b) => closeness(b, file.name) - closeness(a, file.name) || +endsWithPath(b, path) - +endsWithPath(a, path),
      );
    return matches[0]?.slice(-path.length);
  };
  const respelled = (written: string): string => {
    const [, lead, path] = /^([./]*\/)?(.*)/.exec(written.replace(/\\+/g, '/'))!;
    // Node.js adds `.js` to a module's name, and make builds `x.o` from `x.c`.
    const stem = path!.replace(/\.o$/, '');
    const implied = stem === path ? ['.js'] : ['.c', '.cpp', '.cc'];
    const ofStem = implied.map((extension) => spellingOf(stem + extension)?.slice(0, -extension.length)).find(Boolean);
    const spelling = spellingOf(path!) ?? (ofStem && ofStem + path!.slice(stem.length));
    return spelling === undefined ? written : (lead ?? '') + spelling;
  };
  return edited(file, (text) =>
    isCode(file.name)
      ? text.replace(CAPITALIZED_SYSTEM_HEADER, (header) => header.toLowerCase()).replace(PATH_IN_CODE, respelled)
      : text.replace(PATH_IN_SCRIPT, respelled),
  );
}
