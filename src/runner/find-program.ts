// The ways in which a student's files might be a program, the likeliest first. Nothing is run here.

import type { BundleFile } from '../input/bundle-file.js';
import {
  CMAKE_LISTS,
  CMAKE_RECIPE,
  hasRunTarget,
  isGenerated,
  MAKEFILE,
  makeRecipe,
  RUN_SCRIPT,
  scriptRecipe,
  setsMacros,
} from './build-files.js';
import { LANGUAGES } from './languages/all.js';
import type { Language, Recipe } from './languages/language.js';
import { prepareFiles } from './prepare-files.js';
import {
  closeness,
  commonFolder,
  folderOf,
  nearestFirst,
  parentOf,
  type Source,
  soundsSpare,
  sourcesOf,
  stemOf,
} from './source.js';

/** A file with a `main`, and the sources that go with it. */
export interface MainFile {
  language: Language;
  main: Source;
  sources: Source[];
  /** Whether its name is like a test's or a backup's. */
  seemsSpare: boolean;
}

export interface Candidate {
  /** What it is taken to build and run. Null for a script with no source in a language that we know. */
  program: MainFile | null;
  /** The student's run.sh, Makefile or CMakeLists.txt, if it follows one. */
  buildFile?: Source;
  /** Where it might have to run, each empty or ending in `/`. It is built in the first. */
  folders: string[];
  /** Worked out only when it is tried, since most candidates never are. */
  recipe(): Recipe;
}

const SOURCE_FOLDER = /(^|\/)(src|source)(\/main\/(java|cpp|c|python))?\/$/;
const LIKELY_NAME = /^(system|main|__main__|index|driver|os|run)$|sim|phase.?(2|ii|two)|pag(ing|er)/i;
const PROJECT_WORDS = [/mem.?stat/i, /trace/i, /arrival/i];
/** Characters of source. Beyond this, more is no sign of being the finished program. */
const FINISHED_LENGTH = 20_000;
const DOCUMENT = /\.(pdf|docx?|odt|rtf|md)$|(^|\/)readme[^/]*$|\/$/i;

/** An IDE runs a program from above its `src`. */
const aboveSource = (folder: string): string => folder.replace(SOURCE_FOLDER, '$1');

/** Inside any wrapper folders. A report may lie outside them. */
const topFolderOf = (files: readonly BundleFile[]): string =>
  commonFolder(files.map(({ name }) => name).filter((name) => !DOCUMENT.test(name)));

/** @param command One that staff gave. It is then the only candidate. */
export function findCandidates(files: readonly BundleFile[], command: string | undefined): Candidate[] {
  const direct = LANGUAGES.flatMap((language) => candidatesIn(language, files));
  const ranked = rankedByLikelihood(direct);
  const program = ranked[0]?.program ?? null;
  if (command !== undefined)
    return [
      { program, folders: commandFolders(files, ranked[0]), recipe: () => ({ build: null, starts: () => [command] }) },
    ];

  const following = (name: RegExp, recipeOf: (buildFile: Source) => Recipe): Candidate[] =>
    buildFilesOver(program, files, name).map((buildFile) => ({
      program,
      buildFile,
      folders: [folderOf(buildFile.name)],
      recipe: () => recipeOf(buildFile),
    }));
  const scripts = following(RUN_SCRIPT, (script) => scriptRecipe(script, files));
  const makefiles = following(MAKEFILE, makeRecipe);
  const cmakeLists = following(CMAKE_LISTS, () => CMAKE_RECIPE);
  // Our own build goes first where it makes the same program for less: CMake is slow to configure, and a Makefile that
  // only runs javac leaves nothing to start.
  const first = [
    ...scripts,
    ...makefiles.filter(({ buildFile }) => program?.language.name !== 'Java' || hasRunTarget(buildFile!)),
    ...cmakeLists.filter(({ buildFile }) => setsMacros(buildFile!)),
  ];
  return [...new Set([...first, ...ranked.slice(0, 1), ...makefiles, ...cmakeLists, ...ranked])];
}

/** The names of the languages whose tools some work needs. Archives among its files must already be open. */
export function languageOf(files: readonly BundleFile[]): string[] {
  const [likeliest] = findCandidates(prepareFiles(files), undefined);
  const words = new Set(likeliest?.buildFile?.text.replace(/#.*/g, '').split(/[^\w+]+/));
  return LANGUAGES.filter(
    (language) => language === likeliest?.program?.language || language.tools.some((tool) => words.has(tool)),
  ).map(({ name }) => name);
}

type DirectCandidate = Candidate & { program: MainFile };

function candidatesIn(language: Language, files: readonly BundleFile[]): DirectCandidate[] {
  const all = sourcesOf(files, language.extension);
  const mains = language.mainsOf(all, files);
  const top = topFolderOf(files);
  const roots = new Map(all.map((one) => [one, language.rootOf?.(one, all) ?? folderOf(one.name)]));
  const toNearestMain = new Map(
    all.map((one) => [one, Math.max(...mains.map(({ name }) => closeness(name, one.name)))]),
  );
  return mains.map((main) => {
    const root = roots.get(main)!;
    const sources = all.filter(
      (one) => roots.get(one) === root || closeness(one.name, main.name) === toNearestMain.get(one),
    );
    const aroundAll = aboveSource(commonFolder(sources.map(({ name }) => name)));
    const folders = [...new Set([aboveSource(root), root, aroundAll])];
    return {
      program: { language, main, sources, seemsSpare: soundsSpare(main.name.slice(top.length)) },
      folders,
      recipe: () =>
        language.recipeOf({
          main,
          own: nearestFirst(sources, main.name),
          others: nearestFirst(
            all.filter((source) => !sources.includes(source)),
            main.name,
          ),
          files,
          folder: folders[0]!,
        }),
    };
  });
}

function rankedByLikelihood(candidates: DirectCandidate[]): DirectCandidate[] {
  // Many candidates share their sources, so each source is searched only once.
  const sources = new Set(candidates.flatMap(({ program }) => program.sources));
  const projectWords = new Map([...sources].map((one) => [one, PROJECT_WORDS.filter((word) => word.test(one.text))]));
  const projectWordsIn = (some: Source[]): number => new Set(some.flatMap((one) => projectWords.get(one)!)).size;
  return candidates
    .map((candidate) => ({ candidate, likelihood: likelihoodOf(candidate.program, projectWordsIn) }))
    .sort((a, b) => b.likelihood - a.likelihood)
    .map(({ candidate }) => candidate);
}

/** Naming the project's files counts most, then a name that does not say "test" or "old", then size. */
function likelihoodOf({ main, sources, seemsSpare }: MainFile, projectWordsIn: (some: Source[]) => number): number {
  const words = new Set(main.text.split(/\W+/));
  const used = sources.filter((source) => source !== main && words.has(stemOf(source.name)));
  const length = sources.reduce((total, { text }) => total + text.length, 0);
  return (
    4 * projectWordsIn(sources) +
    2 * projectWordsIn([main, ...used]) -
    8 * Number(seemsSpare) +
    2 * Number(LIKELY_NAME.test(stemOf(main.name))) +
    // A finished program is larger than the starter code or an early version that lies beside it.
    2 * Math.log2(1 + Math.min(length, FINISHED_LENGTH)) +
    Math.min(used.length, 4) / 4 -
    main.name.split('/').length / 100
  );
}

/** The highest such file that lies at or above some of the program's sources, if there is one. */
function buildFilesOver(program: MainFile | null, files: readonly BundleFile[], name: RegExp): Source[] {
  return sourcesOf(files, name)
    .filter((file) => !isGenerated(file) && (program?.main.name.startsWith(folderOf(file.name)) ?? true))
    .sort((a, b) => a.name.length - b.name.length)
    .slice(0, 1);
}

/** Where a given command might be meant to run: inside any wrapper folders, and then at each level above. */
function commandFolders(files: readonly BundleFile[], likeliest: Candidate | undefined): string[] {
  const top = topFolderOf(files);
  const folders = [aboveSource(top), likeliest?.folders[0] ?? '', top];
  for (let folder = aboveSource(top); folder !== ''; folder = parentOf(folder)) folders.push(parentOf(folder));
  return [...new Set(folders)];
}
