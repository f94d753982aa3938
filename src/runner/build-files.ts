// A student's own instructions for building and running: a run.sh, a Makefile or a CMakeLists.txt.

import { type BundleFile, baseName } from '../input/bundle-file.js';
import { shellWord } from '../sandbox/shell-word.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { BUILT, type Recipe } from './languages/language.js';
import { folderOf, type PathOf, type Source, soundsSpare } from './source.js';

export const RUN_SCRIPT = /(^|\/)run\.sh$/;
export const MAKEFILE = /(^|\/)(GNU)?makefile(\.txt)?$/i;
export const CMAKE_LISTS = /(^|\/)CMakeLists\.txt$/;
/** The Debian and Ubuntu packages that build from these files. */
export const BUILD_PACKAGES = ['make', 'cmake'];

const RUN_TARGET = /^run\s*:/m;
/** What changes the code itself, so that a build which ignores this file could make another program. */
const SETS_MACROS = /(^|[\s="'])-D\s*[A-Za-z_]|_definitions\s*\(|configure_file\s*\(/i;

export const hasRunTarget = ({ text }: Source): boolean => RUN_TARGET.test(text);
export const setsMacros = ({ text }: Source): boolean => SETS_MACROS.test(text);
/** Such a Makefile holds the paths of the machine that it was made on. */
export const isGenerated = ({ text }: Source): boolean => text.startsWith('# CMAKE generated file');

/** An IDE asks for its own version of CMake, whatever the project needs, and CMake 4 refuses to be asked for an old one. */
export const withAnyCmakeVersion = (text: string): string =>
  text.replace(/(?<=cmake_minimum_required\s{0,9}\(\s{0,9}VERSION\s{1,9})[\d.]+/i, '3.16');

/** make finds a file by itself only under its usual names. */
function makeCommand(makefile: string): string {
  const name = baseName(makefile);
  return /^(GNUm|[Mm])akefile$/.test(name) ? 'make' : `make -f ${shellWord(name)}`;
}

/** `-B`, since a binary that was handed in may be stale, or for another machine. */
const makeBuild = (makefile: string): Recipe['build'] => ({ tool: 'make', command: `${makeCommand(makefile)} -B` });

/** Commands for the programs that a build wrote. Those that seem to be tests come last. */
function binariesAmong(built: ProgramFile[], pathOf: PathOf): string[] {
  return built
    .filter(({ name, isExecutable }) => isExecutable === true && !/\.(o|so[\d.]*)$|(^|\/)CMakeFiles\//.test(name))
    .map(({ name }) => pathOf(name))
    .sort((a, b) => Number(soundsSpare(a)) - Number(soundsSpare(b)))
    .map((path) => `./${path}`);
}

/** The script is tried even if the build before it fails, since it may build for itself. */
export function scriptRecipe(script: Source, files: readonly BundleFile[]): Recipe {
  const beside = files.map(({ name }) => name).filter((name) => folderOf(name) === folderOf(script.name));
  const makefile = beside.find((name) => MAKEFILE.test(name));
  const unbuilt: Recipe = { build: null, starts: () => ['bash run.sh'] };
  const build = beside.some((name) => baseName(name) === 'build.sh')
    ? { tool: 'build.sh', command: 'bash build.sh' }
    : makefile === undefined
      ? null
      : makeBuild(makefile);
  return { ...unbuilt, build, retry: () => unbuilt };
}

/** A Makefile whose first target is `run` fails as a build, which has no input. That target is still tried. */
export function makeRecipe(makefile: Source): Recipe {
  const byTarget = hasRunTarget(makefile) ? [`${makeCommand(makefile.name)} -s run`] : [];
  return {
    build: makeBuild(makefile.name),
    starts: (pathOf, built) => [...binariesAmong(built, pathOf), ...byTarget],
    retry: () => (byTarget.length === 0 ? null : { build: null, starts: () => byTarget }),
  };
}

/** All but the programs stays in the temporary folder, so that it is not copied into every run. */
export const CMAKE_RECIPE: Recipe = {
  build: {
    tool: 'cmake',
    command: `cmake -S . -B "$TMPDIR/build" -DCMAKE_RUNTIME_OUTPUT_DIRECTORY="$PWD/${BUILT}" -DBUILD_SHARED_LIBS=OFF > /dev/null && cmake --build "$TMPDIR/build"`,
  },
  starts: (pathOf, built) => binariesAmong(built, pathOf),
};
