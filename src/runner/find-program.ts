// The ways in which a student's files might be a program, the likeliest first.

import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { asBuffer, type BundleFile, baseName } from '../input/bundle-file.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { shellWord } from '../sandbox/cleanup-on-exit.js';
import { folderOf, LANGUAGES, type Language, type Source, stemOf } from './languages.js';

export interface Candidate {
  language: Language | null;
  /** The name of its main file, if one is known. */
  main?: string;
  /** Whether that name is like a test's or a backup's. */
  seemsSpare?: boolean;
  /** Where it is built and run: empty, or ending in `/`. */
  folder: string;
  build: string | null;
  /** The commands that might start it, given the files that its build wrote. */
  starts(built: ProgramFile[]): string[];
  /** The text that shows how it takes its input. */
  text: string;
  /** The files that it is made from, to tell two copies of a program from two programs. */
  sources: Source[];
}

const MAX_SOURCE_BYTES = 2 ** 20;
const MAX_SOURCES = 500;
const NOT_OWN = /(^|\/)(node_modules|site-packages|venv|__pycache__|CMakeFiles|javadoc)\//;
const MAKEFILE = /(^|\/)(GNUm|[Mm])akefile$/;
const SOURCE_FOLDER = /(^|\/)(src|source)(\/main\/java)?\/$/;
const LIKELY = /^(system|main|__main__|index|driver|os|run)$|sim|phase.?(2|ii|two)|pag(ing|er)/i;
const UNLIKELY =
  /(^|[^a-z])(tests?|tester|scratch|old|backup|bak|copy|sample|example|unused|phase.?(1|i|one))([^a-z\d]|$)/i;
const SIGNS = [/mem.?stat/i, /trace/i, /arrival/i];

const isNative = (bytes: Uint8Array): boolean => asBuffer(bytes).toString('hex', 0, 4) === '7f454c46';

/** An archive loses its files' modes, and an editor on Windows leaves marks that a shell or javac stumbles on. */
export function asProgramFiles(files: readonly BundleFile[]): ProgramFile[] {
  return files.map(({ name, bytes }) => {
    const buffer = asBuffer(bytes);
    const isScript = name.endsWith('.sh') || buffer.toString('latin1', 0, 2) === '#!';
    if (isScript || MAKEFILE.test(name))
      return {
        name,
        bytes: Buffer.from(buffer.toString('latin1').replace(/^\xef\xbb\xbf|\r(?=\n)/g, ''), 'latin1'),
        isExecutable: isScript,
      };
    const hasMark = name.endsWith('.java') && buffer.toString('hex', 0, 3) === 'efbbbf';
    return { name, bytes: hasMark ? bytes.subarray(3) : bytes, isExecutable: isNative(bytes) };
  });
}

function sourcesOf(files: readonly BundleFile[], name: RegExp): Source[] {
  return files
    .filter((file) => name.test(file.name) && !NOT_OWN.test(file.name) && file.bytes.length <= MAX_SOURCE_BYTES)
    .slice(0, MAX_SOURCES)
    .map((file) => ({ name: file.name, text: asBuffer(file.bytes).toString(), isUtf8: isUtf8(file.bytes) }));
}

/** What speaks of the outputs counts most, then a name that does not say "test" or "old", then using the other files. */
function likelihoodOf(main: Source, sources: Source[], seemsSpare: boolean): number {
  const words = new Set(main.text.split(/\W+/));
  const used = sources.filter((source) => source !== main && words.has(stemOf(source.name)));
  const signsIn = (some: Source[]): number => SIGNS.filter((sign) => some.some(({ text }) => sign.test(text))).length;
  return (
    4 * signsIn(sources) +
    2 * signsIn([main, ...used]) -
    8 * Number(seemsSpare) +
    2 * Number(LIKELY.test(stemOf(main.name))) +
    Math.min(used.length, 4) / 4
  );
}

function commonFolder(names: string[]): string {
  let folder = folderOf(names[0] ?? '');
  while (!names.every((name) => name.startsWith(folder))) folder = folderOf(folder.slice(0, -1));
  return folder;
}

/** An IDE runs a program from above its `src`, and a shell from inside it. */
function foldersFor(root: string): string[] {
  return [...new Set([root.replace(SOURCE_FOLDER, '$1'), root])];
}

function byLanguage(files: readonly BundleFile[]): Candidate[] {
  const everything = LANGUAGES.map((language) => ({ language, all: sourcesOf(files, language.extension) }));
  const top = commonFolder(everything.flatMap(({ all }) => all.map(({ name }) => name)));
  const ranked = everything.flatMap(({ language, all }) =>
    all
      .filter((source) => language.isMain(source, all))
      .flatMap((main) => {
        const root = language.rootOf?.(main) ?? folderOf(main.name);
        const sources = all.filter(({ name }) => name.startsWith(root));
        const seemsSpare = UNLIKELY.test(main.name.slice(top.length).replace(/([a-z])([A-Z])/g, '$1 $2'));
        const likelihood = likelihoodOf(main, sources, seemsSpare) - main.name.split('/').length / 100;
        return foldersFor(root).map((folder, index) => {
          const at = (name: string): string =>
            shellWord((posix.relative(`/${folder}`, `/${name}`) || '.').replace(/^[-@]/, './$&'));
          const libraries = files.map(({ name }) => name).filter((name) => name.startsWith(foldersFor(root)[0]!));
          let commands: ReturnType<Language['commandsOf']> | undefined;
          const made = (): NonNullable<typeof commands> => (commands ??= language.commandsOf(main, all, at, libraries));
          const candidate: Candidate = {
            language,
            main: main.name,
            seemsSpare,
            folder,
            get build() {
              return made().build;
            },
            starts: () => [made().start],
            text: main.text,
            sources,
          };
          return { candidate, likelihood: likelihood - index };
        });
      }),
  );
  return ranked.sort((a, b) => b.likelihood - a.likelihood).map(({ candidate }) => candidate);
}

function startsOfMakefile({ name, text }: Source, built: ProgramFile[]): string[] {
  const binaries = built
    .filter((file) => file.isExecutable === true && !/\.(o|so)$/.test(file.name))
    .map((file) => posix.relative(`/${folderOf(name)}`, `/${file.name}`))
    .sort((a, b) => Number(UNLIKELY.test(a)) - Number(UNLIKELY.test(b)));
  return [...binaries.map((path) => shellWord(`./${path}`)), ...(/^run\s*:/m.test(text) ? ['make -s run'] : [])];
}

/** A `run.sh` or a Makefile comes first if it lies at or above the likeliest program. */
export function findCandidates(files: readonly BundleFile[], command: string | undefined): Candidate[] {
  const programs = byLanguage(files);
  const [first] = programs;
  const like = {
    main: first?.main,
    language: first?.language ?? null,
    text: first?.text ?? '',
    sources: first?.sources ?? [],
  };
  if (command !== undefined)
    return commandFolders(files, first).map((folder) => ({ ...like, folder, build: null, starts: () => [command] }));

  const nearest = (name: RegExp): Source[] =>
    sourcesOf(files, name)
      .filter(
        (script) =>
          (like.sources[0]?.name ?? script.name).startsWith(folderOf(script.name)) ||
          like.sources.some((source) => source.name.startsWith(folderOf(script.name))),
      )
      .sort((a, b) => a.name.length - b.name.length)
      .slice(0, 1);
  const has = (folder: string, name: RegExp): boolean =>
    files.some((file) => folderOf(file.name) === folder && name.test(baseName(file.name)));
  const scripts = nearest(/(^|\/)run\.sh$/).flatMap(({ name, text }): Candidate[] => {
    const folder = folderOf(name);
    const builds = [
      ...(has(folder, /^build\.sh$/) ? ['bash build.sh'] : has(folder, MAKEFILE) ? ['make -B'] : []),
      null,
    ];
    return builds.map((build) => ({ ...like, folder, build, starts: () => ['bash run.sh'], text }));
  });
  // `-B`, since a binary that was handed in may be stale, or for another machine.
  const makefiles = nearest(MAKEFILE).map(
    (makefile): Candidate => ({
      ...like,
      folder: folderOf(makefile.name),
      build: 'make -B',
      starts: (built) => startsOfMakefile(makefile, built),
    }),
  );
  return [...scripts, ...makefiles, ...programs];
}

/** Where a given command might be meant to run: inside any wrapper folders, and then at each level above. */
function commandFolders(files: readonly BundleFile[], program: Candidate | undefined): string[] {
  const code = files
    .map(({ name }) => name)
    .filter((name) => !/\.(pdf|docx?|odt|rtf|md)$|(^|\/)readme[^/]*$|\/$/i.test(name));
  const folders = [foldersFor(commonFolder(code))[0]!, program?.folder ?? '', commonFolder(code)];
  for (let folder = folders[0]!; folder !== ''; folders.push(folder)) folder = folderOf(folder.slice(0, -1));
  return [...new Set(folders)];
}
