// Java, in any layout of folders: flat, in packages, or as Maven, Gradle and IDEs keep it. Only the JDK builds it.

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { asBuffer, baseName } from '../../input/bundle-file.js';
import { quote } from '../../input/problems.js';
import { shellWord } from '../../sandbox/shell-word.js';
import type { ProgramFile } from '../../sandbox/run-folder.js';
import {
  capturesOf,
  codeOf,
  folderOf,
  isSpareBeside,
  pathFrom,
  reachedFrom,
  type Source,
  sourcesOf,
  stemOf,
} from '../source.js';
import { BUILT, type Language, type Project, type Recipe } from './language.js';

const EXTENSION = /\.java$/;
const MAIN = /\bvoid\s+main\s*\(/;
const TYPE = /\b(?:class|interface|enum|record)\s+([\w$]+)/g;
const PUBLIC_TYPE = /^public\s+(?:(?:final|abstract)\s+)?(?:class|interface|enum|record)\s+([\w$]+)/m;
const UNIT_TEST = /import\s+(static\s+)?(org\.)?(junit|testng)/;
const READS_RESOURCES = /\bget(System)?Resource|\bResourceBundle\b|\bServiceLoader\b/;
const RESOURCE_FOLDER = /^(.*?\/)??(resources|res)\//;
const JVM_OPTIONS = [
  // So that a later JDK still starts when it has dropped one of these.
  '-XX:+IgnoreUnrecognizedVMOptions',
  // Of the run's memory limit, this much may be heap.
  '-XX:MaxRAMPercentage=60',
  // Several runs share the machine, and each is too short to gain from the optimizing compiler or from monitoring.
  '-XX:ActiveProcessorCount=1',
  '-XX:TieredStopAtLevel=1',
  '-XX:-UsePerfData',
  // This makes G1 the default collector. Only under G1 does JDK 17 start from its archive of ready-made objects.
  '-XX:+AlwaysActAsServerClassMachine',
];
/** Such as pattern matching in a switch under JDK 17, which is standard in the JDK 21 that a student may have. */
const PREVIEW = `--enable-preview --release "$(javac -version 2> /dev/null | grep -oE '[0-9]+' | head -n 1)"`;

const packageOf = (source: Source): string => /^\s{0,80}package\s+([\w.]+)\s*;/m.exec(codeOf(source))?.[1] ?? '';

function rootOf(source: Source): string {
  const folder = folderOf(source.name);
  const path = `${packageOf(source).replaceAll('.', '/')}/`.toLowerCase();
  return `/${folder}`.toLowerCase().endsWith(`/${path}`) ? folder.slice(0, -path.length) : folder;
}

function mainClassOf(main: Source): string {
  const before = capturesOf(codeOf(main).split(MAIN)[0]!, TYPE);
  const name = before.includes(stemOf(main.name)) ? stemOf(main.name) : (before.at(-1) ?? stemOf(main.name));
  return [packageOf(main), name].filter((part) => part !== '').join('.');
}

/** The main file, and those of the sources whose types it comes to use. Of two that declare a type, the first is taken. */
function neededBy(main: Source, sources: Source[]): Source[] {
  const declared = [main, ...sources].map((source) => ({
    source,
    package: packageOf(source),
    types: new Set(capturesOf(codeOf(source), TYPE)),
  }));
  return reachedFrom(main, (user) => {
    const code = codeOf(user);
    const ownPackage = packageOf(user);
    const visible = declared.filter(
      (one) => one.package === ownPackage || (one.package !== '' && code.includes(`${one.package}.`)),
    );
    const ownTypes = capturesOf(code, TYPE);
    return [...new Set(code.split(/[^\w$]+/))].flatMap((word) => {
      const declarers = ownTypes.includes(word) ? [] : visible.filter(({ types }) => types.has(word));
      return (declarers.find(({ source }) => stemOf(source.name) === word) ?? declarers[0])?.source ?? [];
    });
  });
}

function recipeFor(sources: Source[], { main, files, folder }: Project, usesPreview: boolean): Recipe {
  const names = files.map(({ name }) => name).filter((name) => name.startsWith(folder));
  const libraries = [folder + BUILT, ...names.filter((name) => name.endsWith('.jar'))];
  // An IDE copies resources beside the classes. Putting their folders on the class path comes to the same.
  const resources = sources.some(({ text }) => READS_RESOURCES.test(text))
    ? [...sources.map(rootOf), ...names.flatMap((name) => RESOURCE_FOLDER.exec(name)?.[0] ?? []), folder]
    : [];
  const pathOf = pathFrom(folder);
  const command = [
    `mkdir -p ${BUILT} && javac -nowarn -proc:none`,
    ...(usesPreview ? [PREVIEW] : []),
    ...(sources.every(({ isUtf8 }) => isUtf8) ? [] : ['-encoding ISO-8859-1']),
    `-cp ${libraries.map(pathOf).join(':')} -d ${BUILT}`,
    ...sources.map(({ name }) => pathOf(name)),
  ];
  const classPath = [...new Set([...libraries, ...resources])];
  const java = usesPreview ? 'java --enable-preview' : 'java';
  return {
    build: { tool: 'javac', command: command.join(' ') },
    starts: (at) => [`${java} -cp ${classPath.map(at).join(':')} ${shellWord(mainClassOf(main))}`],
  };
}

/** All of the main file's source root is compiled first, since a class may be loaded by its name alone. */
function recipeOf(project: Project): Recipe {
  const { main, own, others } = project;
  const isUsable = ({ name, text }: Source): boolean => !UNIT_TEST.test(text) && baseName(name) !== 'module-info.java';
  const usable = own.filter(isUsable);
  const root = rootOf(main);
  const likely = usable.filter(({ name }) => !isSpareBeside(name, main.name));
  const sources = [...new Set([...neededBy(main, likely), ...usable.filter((source) => rootOf(source) === root)])];

  const retry = (messages: string): Recipe | null => {
    const lacksClass = /cannot find symbol|does not exist/.test(messages);
    const needed = neededBy(main, lacksClass ? [...usable, ...others.filter(isUsable)] : usable);
    const added = needed.find((source) => !sources.includes(source));
    const blamesLeftover = sources.some((one) => !needed.includes(one) && messages.includes(`${baseName(one.name)}:`));
    const usesPreview = messages.includes('--enable-preview');
    if (added === undefined && !blamesLeftover && !usesPreview) return null;
    const doubt =
      added && `It was built with ${quote(added.name)}, which may belong to another version of the program.`;
    return { ...recipeFor(needed, project, usesPreview), doubt };
  };
  return { ...recipeFor(sources, project, false), retry };
}

/** javac refuses a byte-order mark, and a public class in a file that a download has renamed to `Main (1).java`. */
function prepare(files: ProgramFile[]): ProgramFile[] {
  const names = new Set(files.map(({ name }) => name));
  const properNames = new Map<string, string>();
  for (const source of sourcesOf(files, EXTENSION)) {
    const type = PUBLIC_TYPE.exec(codeOf(source))?.[1];
    const proper = `${folderOf(source.name)}${type}.java`;
    if (type === undefined || names.has(proper) || isSpareBeside(source.name, proper)) continue;
    if (capturesOf(codeOf(source), TYPE).includes(stemOf(source.name))) continue;
    names.add(proper);
    properNames.set(source.name, proper);
  }
  return files.map((file) => {
    const hasMark = EXTENSION.test(file.name) && asBuffer(file.bytes).toString('hex', 0, 3) === 'efbbbf';
    return { ...file, name: properNames.get(file.name) ?? file.name, bytes: file.bytes.subarray(hasMark ? 3 : 0) };
  });
}

export const java: Language = {
  name: 'Java',
  extension: EXTENSION,
  tools: ['javac', 'java'],
  packages: ['default-jdk-headless'],
  versionAt(javac) {
    const release = join(realpathSync(javac), '../../release');
    return existsSync(release) ? /^JAVA_VERSION="(.+)"/m.exec(readFileSync(release, 'utf8'))?.[1] : undefined;
  },
  environment: (memoryMegabytes) => ({
    // A JVM sizes itself by the whole machine, and would keep garbage until it was past the limit.
    JAVA_TOOL_OPTIONS: [...JVM_OPTIONS, `-XX:MaxRAM=${memoryMegabytes}m`].join(' '),
    // Strings are then joined by plain calls, which spares every run the slow linking of `invokedynamic`.
    JDK_JAVAC_OPTIONS: '-XDstringConcat=inline',
    // Only the launcher's own options set the main thread's stack.
    JDK_JAVA_OPTIONS: '-Xss64m',
  }),
  prepare,
  mainsOf: (sources) => sources.filter((source) => MAIN.test(codeOf(source))),
  rootOf,
  recipeOf,
  readsArguments: /\bmain\s*\([^)]{0,80}?(\w+)[\s[\]]*\)[^]*\b\1\b/,
  definition: TYPE,
  toolchainErrors: [
    /error: package (?:javax?|javafx|jdk|org|com|lombok)\b[\w.]* does not exist/,
    /location: (?:package javax?\.|(?:class|interface|variable \w+ of type) (?<name>[A-Z]\w*))/,
    /symbol: +(?:variable|class) (?<name>IO|STR|Sequenced\w+|Gatherers?|ScopedValue)\b/,
    /preview feature|not supported in -source|class file has wrong version/,
    /invalid (?:flag|(?:source|target) release)|release version \d+ not supported|Unrecognized (?:VM )?option/,
    // A file with no class around its methods, and a `main` that is not static, are standard since JDK 25.
    /class, interface,.{0,20} expected\n(?:void|import module) |Main method (?:not found|is not static)/,
    /as of release \d+, '_' is a keyword|call to (?:super|this) must be first statement/,
    /\b(?:NoClassDefFound|NoSuchMethod|NoSuchField|UnsupportedClassVersion|UnsatisfiedLink)Error(?!: Could not init)/,
    /\b(?:ClassNotFound|Headless|InaccessibleObject|MissingResource|UnknownHost)Exception/,
    /Could not (?:resolve dependencies|transfer artifact)|could not be resolved/,
  ],
  testProgram: {
    'Main.java': `import java.nio.file.*;
public class Main {
  public static void main(String[] args) throws Exception {
    Files.write(Paths.get("trace"), Files.readAllLines(Paths.get("arrivals")).subList(0, 1));
  }
}`,
  },
};
