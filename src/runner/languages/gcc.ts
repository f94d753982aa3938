// What C and C++ share: choosing the files to link, finding headers, and building with GCC.

import { quote } from '../../input/problems.js';
import {
  capturesOf,
  codeOf,
  endsWithPath,
  folderOf,
  HEADER,
  isSpareBeside,
  nearestFirst,
  pathFrom,
  reachedFrom,
  type Source,
  sourcesOf,
  stemOf,
} from '../source.js';
import { BUILT, type Language, type Project, type Recipe } from './language.js';

export interface Compiler {
  tool: string;
  /** No optimization is asked for, since under it a student's undefined behaviour would not be what they saw. */
  flags: string;
  /** More flags, for a second build. */
  lenientFlags?: string;
  /** The flags for each version of the language that this code may be in, the likeliest first. */
  dialectsFor(code: string): [string, ...string[]];
}

/** A second build compiles files one by one, so it takes only the nearest of a large library's. */
const MAX_SEPARATE_FILES = 60;
const LIBRARIES = '-lm -pthread';
const INCLUDABLE = /\.(h|hh|hpp|hxx|h\+\+|inc|inl|[it]pp|def|c|cc|cpp|cxx|c\+\+)$/i;
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*(["<])([^">\n]+)/gm;
const MAIN = /(^|[\s;}])main\s*\([^;{}]{0,200}\)(\s*(?!return\b)[a-z]+ [\w *[\],]+;){0,2}[\w\s>-]{0,40}\{/;

const hasMain = (source: Source): boolean => MAIN.test(codeOf(source));

export const SHARED_BY_C_AND_CPP = {
  headers: HEADER,
  mainsOf: (sources: Source[]): Source[] => sources.filter(hasMain),
  readsArguments: /\bmain\s*\(\s*(?!void\s*\))[^\s)]/,
  definition: /\b(?!return\b|else\b)\w+[ \t*&]+(\w+)[ \t]*\(/g,
  // A leak check at exit ends the program before its files are flushed.
  environment: (): Record<string, string> => ({ ASAN_OPTIONS: 'detect_leaks=0', LSAN_OPTIONS: 'detect_leaks=0' }),
} satisfies Partial<Language>;

export const GCC_ERRORS = [
  /fatal error: \S+: No such file or directory/,
  /unrecognized command.line option/,
  /ld: cannot find /,
  /undefined reference to .(?<name>\w+)'/,
  /sorry, unimplemented|internal compiler error|relocation truncated to fit/,
  /error while loading shared libraries|version .GLIBC\w*_[\d.]+' not found/,
  // A sanitizer's runtime cannot start under some kernels' address randomization.
  /DEADLYSIGNAL\n\w+:DEADLYSIGNAL|Shadow memory range interleaves|Sanitizer.{0,20} unexpected memory mapping/,
];

interface Includes {
  /** Those that make the compiler find them. */
  flags: string[];
  /** Every file of the student's that is included. */
  names: Set<string>;
  /** The text of the sources and all that they include. */
  code: string;
}

/** The system's folders are searched first for a name in brackets, so that a student's `time.h` does not hide theirs. */
function includesOf(sources: Source[], { files, folder, main }: Project): Includes {
  const includable = nearestFirst(sourcesOf(files, INCLUDABLE), main.name);
  const flags = new Set<string>();
  const names = new Set<string>();
  const includedBy = (source: Source): Source[] =>
    Array.from(source.text.matchAll(INCLUDE)).flatMap(([, bracket, written]) => {
      const path = written!.replace(/^(\.\.?\/)+/, '');
      const [file] = nearestFirst(
        includable.filter(({ name }) => endsWithPath(name, path)),
        source.name,
      );
      if (file === undefined) return [];
      const root = file.name.slice(0, -path.length);
      const isBeside = bracket === '"' && root === folderOf(source.name);
      const option = bracket === '"' ? '-iquote' : '-idirafter';
      if (!isBeside) flags.add(`${option} ${pathFrom(folder)(root)}`);
      const isNew = !names.has(file.name);
      names.add(file.name);
      return isNew ? [file] : [];
    });
  const code = sources.flatMap((source) => reachedFrom(source, includedBy)).map(({ text }) => text);
  return { flags: [...flags], names, code: code.join('\n') };
}

/**
 * The usual build is one command, for the main file and the other sources that belong with it.
 * @param cSources Files in C that a C++ program may need.
 */
export function gccRecipe(compiler: Compiler, project: Project, cSources: Source[] = []): Recipe {
  const { main, own, folder } = project;
  const parts = own.filter((source) => !hasMain(source) && !isSpareBeside(source.name, main.name));
  const { flags, names, code } = includesOf([main, ...parts], project);
  const sources = [main, ...parts.filter(({ name }) => !names.has(name))];
  const paths = sources.map(({ name }) => pathFrom(folder)(name));
  const dialects = compiler.dialectsFor(code);
  const command = [compiler.tool, dialects[0], compiler.flags, ...flags, ...paths, '-o', BUILT, LIBRARIES].join(' ');
  const starts: Recipe['starts'] = (pathOf) => [pathOf(folder + BUILT).replace(/^pagelab/, './$&')];
  return {
    build: { tool: compiler.tool, command },
    starts,
    retry: (messages) => ({
      build: { tool: compiler.tool, command: separateBuild(compiler, dialects, sources, cSources, project) },
      starts,
      doubt: linkingDoubt(messages),
    }),
  };
}

/**
 * A script that compiles each file in the first dialect that accepts it, starting with the one that accepted the last
 * file. If the usual files do not link, the linker picks what it needs from an archive of every file that compiled, so
 * a broken leftover cannot stop the program.
 */
function separateBuild(
  { tool, flags, lenientFlags = '' }: Compiler,
  dialects: string[],
  usual: Source[],
  cSources: Source[],
  project: Project,
): string {
  // An old copy must not stand in for a file that does not compile.
  const isCopy = ({ name }: Source): boolean => usual.some((source) => stemOf(name).startsWith(stemOf(source.name)));
  const extra = [...project.own, ...cSources, ...project.others].filter((source) => !isCopy(source));
  const sources = [...usual, ...extra].slice(0, Math.max(usual.length, MAX_SEPARATE_FILES));
  const includes = includesOf(sources, project).flags.join(' ');
  // A C file in a C++ program is compiled both ways, since its header may or may not say `extern "C"`.
  const asC = cSources.map(
    ({ name }, index) => `gcc -w ${includes} -c ${pathFrom(project.folder)(name)} -o "$TMPDIR/extra-c${index}.o"`,
  );
  const compile = (some: Source[], prefix: string): string[] =>
    some.map(({ name }, index) => `compile ${pathFrom(project.folder)(name)} ${prefix}-${1000 + index}.o`);
  const [compileMain, ...compileParts] = compile(usual, 'usual');
  const link = `${tool} -o ${BUILT} -Wl,--allow-multiple-definition`;
  return [
    'compile() {',
    `  for dialect in \${worked:+"$worked"} ${dialects.map((dialect) => `'${dialect}'`).join(' ')}; do`,
    `    ${tool} $dialect ${flags} ${lenientFlags} ${includes} -c "$1" -o "$TMPDIR/$2" 2> "$TMPDIR/errors" && worked=$dialect && return`,
    '    [ -e "$TMPDIR/$2.errors" ] || mv "$TMPDIR/errors" "$TMPDIR/$2.errors"',
    '  done',
    '  cat "$TMPDIR/$2.errors" >&2; false',
    '}',
    `${compileMain} || exit`,
    ...compileParts.map((line) => `${line} || failed=yes`),
    `${link} "$TMPDIR"/usual-*.o ${LIBRARIES} 2> /dev/null && exit`,
    ...[...compile(sources.slice(usual.length), 'extra'), ...asC].map((line) => `${line} 2> /dev/null`),
    'shopt -s nullglob',
    'ar qcs "$TMPDIR/all.a" "$TMPDIR"/usual-*.o "$TMPDIR"/extra-*.o',
    // After a compiler's error, the linker's would only be noise.
    '[ -z "$failed" ] || exec 2> /dev/null',
    `${link} "$TMPDIR/all.a" ${LIBRARIES}`,
  ].join('\n');
}

function linkingDoubt(messages: string): string | undefined {
  const [name] = capturesOf(messages, /(?:multiple definition of|undefined reference to) .([^'\n]+)'/g);
  return name === undefined
    ? undefined
    : `It was not clear which file should define ${quote(name)}, so the program may have been linked with the wrong one.`;
}
