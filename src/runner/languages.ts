// How a program in each language is found among a student's files, built and started.

import { posix } from 'node:path';
import { shellWord } from '../sandbox/cleanup-on-exit.js';

/** A file's name is from the top of the submission. */
export interface Source {
  name: string;
  text: string;
  isUtf8: boolean;
}

/** Both run in the folder that they were made for. */
export interface Commands {
  build: string;
  start: string;
}

export interface Language {
  name: string;
  extension: RegExp;
  tools: string[];
  isMain(source: Source, all: Source[]): boolean;
  /** The folder at the top of the main file's package. */
  rootOf?(main: Source): string;
  /** @param at Gives a file's name as a word for the shell. */
  commandsOf(main: Source, all: Source[], at: (name: string) => string, libraries: string[]): Commands;
}

/** Empty, or ending in `/`. */
export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);
export const stemOf = (name: string): string => posix.parse(name).name;

const BUILT = 'pagelab-build';
const codeOf = ({ text }: Source): string => text.replace(/"(?:[^"\\\n]|\\.){0,500}"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g, ' ');
const packageOf = (source: Source): string[] =>
  /^\s{0,80}package\s+([\w.]+)\s*;/m.exec(codeOf(source))?.[1]?.split('.') ?? [];
const isNamedBy = (source: Source, all: Source[], statement: RegExp): boolean =>
  all.some(
    (other) =>
      other !== source &&
      (other.text.match(statement) ?? []).some((line) => line.split(/[^\w-]+/).includes(stemOf(source.name))),
  );

const java: Language = {
  name: 'Java',
  extension: /\.java$/,
  tools: ['javac', 'java'],
  isMain: (source) => /\bvoid\s+main\s*\(/.test(codeOf(source)),
  rootOf(main) {
    const [folder, path] = [
      folderOf(main.name),
      packageOf(main)
        .map((name) => `${name}/`)
        .join(''),
    ];
    return `/${folder}`.endsWith(`/${path}`) ? folder.slice(0, folder.length - path.length) : folder;
  },
  commandsOf(main, all, at, libraries) {
    const root = java.rootOf!(main);
    const own = all.filter(
      (source) => java.rootOf!(source) === root && !/import\s+(static\s+)?(org\.)?junit/.test(source.text),
    );
    const path = [BUILT, ...libraries.filter((name) => name.endsWith('.jar')).map(at)].join(':');
    const javac = `javac -nowarn -proc:none${own.every(({ isUtf8 }) => isUtf8) ? '' : ' -encoding ISO-8859-1'} -cp ${path} -d ${BUILT}`;
    const classes = [
      ...codeOf(main)
        .split(/\bvoid\s+main\s*\(/)[0]!
        .matchAll(/\bclass\s+([\w$]+)/g),
    ].map(([, name]) => name!);
    const name = classes.includes(stemOf(main.name)) ? stemOf(main.name) : (classes.at(-1) ?? stemOf(main.name));
    // A leftover that does not compile must not stop a program which does not use it.
    const alone = `${javac} -sourcepath ${at(root)} ${at(main.name)}`;
    return {
      build: `mkdir -p ${BUILT} && { ${javac} ${own.map((source) => at(source.name)).join(' ')} || ${alone}; }`,
      start: `java -cp ${path} ${shellWord([...packageOf(main), name].join('.'))}`,
    };
  },
};

/** With no optimization, under which a student's undefined behaviour would not be what they saw. */
function compiled(name: string, extension: RegExp, compiler: string, flags: string): Language {
  const isMain = (source: Source): boolean => /(^|[\s;}])main\s*\([^;{}]{0,200}\)\s*(try\s*)?\{/.test(codeOf(source));
  return {
    name,
    extension,
    tools: [compiler],
    isMain,
    commandsOf(main, all, at, libraries) {
      const folder = folderOf(main.name);
      const rivals = all
        .filter(isMain)
        .map((source) => folderOf(source.name))
        .filter((other) => other.length > folder.length);
      const parts = all.filter(
        (source) =>
          source.name.startsWith(folder) &&
          !isMain(source) &&
          !rivals.some((rival) => source.name.startsWith(rival)) &&
          !all.some(
            ({ text }) =>
              text.includes(`${posix.basename(source.name)}"`) &&
              (text.match(/#\s*include\s*".*/g) ?? []).join().includes(posix.basename(source.name)),
          ),
      );
      const headers = [...new Set(libraries.filter((file) => /\.(h|hh|hpp)$/i.test(file)).map(folderOf))];
      const compile = (sources: Source[]): string =>
        [
          compiler,
          flags,
          ...headers.map((one) => `-I ${at(one)}`),
          ...sources.map((one) => at(one.name)),
          `-o ${BUILT} -lm -pthread`,
        ].join(' ');
      return {
        build: compile([main, ...parts]) + (parts.length > 0 ? ` || ${compile([main])}` : ''),
        start: `./${BUILT}`,
      };
    },
  };
}

const python: Language = {
  name: 'Python',
  extension: /\.py$/,
  tools: ['python3'],
  isMain: (source, all) =>
    !/(^|\/)(__init__|setup|conftest)\.py$/.test(source.name) &&
    (/__name__\s*==\s*['"]__main__/.test(source.text) || !isNamedBy(source, all, /^[ \t]*(import|from) .*/gm)),
  rootOf(main) {
    const folder = folderOf(main.name);
    const imports = (main.text.match(/^(import|from) \S+/gm) ?? []).map((line) => line.split(' ')[1]!);
    const isInPackage = imports.some((name) => name.startsWith('.') || name.startsWith(`${posix.basename(folder)}.`));
    return isInPackage ? folderOf(folder.slice(0, -1)) : folder;
  },
  commandsOf(main, _all, at) {
    const root = python.rootOf!(main);
    const module = main.name.slice(root.length, -'.py'.length).replaceAll('/', '.');
    return {
      build: `python3 -m py_compile ${at(main.name)}`,
      start:
        root === folderOf(main.name)
          ? `python3 ${at(main.name)}`
          : `PYTHONPATH=${at(root)} python3 -m ${shellWord(module)}`,
    };
  },
};

const javascript: Language = {
  name: 'JavaScript',
  extension: /\.[cm]?js$/,
  tools: ['node'],
  isMain: (source, all) => !isNamedBy(source, all, /\b(require\s*\(|from|import)\s*['"]\..*/g),
  commandsOf: (main, _all, at) => ({ build: `node --check ${at(main.name)}`, start: `node ${at(main.name)}` }),
};

export const LANGUAGES: Language[] = [
  java,
  compiled('C', /\.c$/, 'gcc', '-w -fcommon'),
  compiled('C++', /\.(cpp|cc|cxx|c\+\+|C)$/, 'g++', '-w -fpermissive'),
  python,
  javascript,
];
