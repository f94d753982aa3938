// Python 3: a script, or a module of a package.

import { posix } from 'node:path';
import { shellWord } from '../../sandbox/shell-word.js';
import {
  endsWithPath,
  folderOf,
  nearestFirst,
  parentOf,
  pathFrom,
  reachedFrom,
  type Source,
  stemOf,
} from '../source.js';
import type { Language, Project, Recipe } from './language.js';

const IMPORT = /^([ \t]*)(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+(\([^)]{0,2000}\)|[^#;\n]+)/gm;

interface Import {
  /** Such as `sim/loader`, without any leading dots. */
  path: string;
  /** How many dots lead it. */
  level: number;
  /** False inside a `try`, an `if` or a function, where it may never run. */
  isCertain: boolean;
}

/** `from a import b` gives both `a` and `a/b`, since `b` may be a module. */
function importsOf({ text }: Source): Import[] {
  return Array.from(text.matchAll(IMPORT)).flatMap(([, indent, from = '', list]) => {
    const names = list!.split(',').map((item) => /[\w.]+/.exec(item)?.[0] ?? '');
    const level = /^\.*/.exec(from)![0].length;
    const base = from.slice(level);
    return [base, ...names.map((name) => posix.join(base, name))]
      .filter((module) => /\w/.test(module))
      .map((module) => ({ path: module.replaceAll('.', '/'), level, isCertain: indent === '' }));
  });
}

/** The student's files that an import could mean, each with the folder that it would be imported from. */
function modulesFor({ path }: Import, sources: Source[]): { source: Source; root: string }[] {
  return [`${path}.py`, `${path}/__init__.py`].flatMap((file) =>
    sources
      .filter(({ name }) => endsWithPath(name, file))
      .map((source) => ({ source, root: source.name.slice(0, -file.length) })),
  );
}

function above(folder: string, levels: number): string {
  return levels <= 0 ? folder : above(parentOf(folder), levels - 1);
}

/** A main file is part of a package if it has a relative import, or imports by the name of a folder that it is in. */
function rootOf(main: Source, sources: Source[]): string {
  const folder = folderOf(main.name);
  const roots = importsOf(main).flatMap((one) => {
    if (one.level > 0) return above(folder, one.level);
    const [top] = one.path.split('/');
    if (!`/${folder}`.includes(`/${top}/`)) return [];
    return modulesFor(one, sources)
      .map(({ root }) => root)
      .filter((root) => folder.startsWith(`${root}${top}/`));
  });
  return roots.reduce((highest, root) => (root.length < highest.length ? root : highest), folder);
}

function recipeOf({ main, own, others, folder }: Project): Recipe {
  const sources = nearestFirst([...own, ...others], main.name);
  const root = rootOf(main, sources);
  const certain = reachedFrom(main, (user) =>
    importsOf(user)
      .filter(({ isCertain }) => isCertain)
      .flatMap((one) => {
        const from = one.level > 0 ? above(folderOf(user.name), one.level - 1) : root;
        return modulesFor(one, sources).flatMap((module) => (module.root === from ? module.source : []));
      }),
  );
  // An IDE, or `pip install -e`, may have put other folders on the student's path.
  const roots = new Set([root]);
  reachedFrom(main, (user) =>
    importsOf(user).flatMap((one) => {
      const [module] = modulesFor(one, sources);
      if (module !== undefined && one.level === 0) roots.add(module.root);
      return module?.source ?? [];
    }),
  );

  const module = main.name.slice(root.length, -'.py'.length).replaceAll('/', '.');
  const paths = certain.map(({ name }) => pathFrom(folder)(name));
  return {
    // This finds syntax errors, and saves each run from compiling the modules again.
    build: { tool: 'python3', command: `python3 -IS -m py_compile ${paths.join(' ')}` },
    starts(pathOf) {
      const asScript = `python3 ${pathOf(main.name)}`;
      const asModule = `python3 -m ${shellWord(module)}`;
      const withRoots = `PYTHONPATH=${[...roots].map(pathOf).join(':')}`;
      if (root === folderOf(main.name)) return roots.size === 1 ? [asScript] : [asScript, `${withRoots} ${asScript}`];
      return [
        ...new Set([`PYTHONPATH=${pathOf(root)} ${asModule}`, `${withRoots} ${asModule}`, `${withRoots} ${asScript}`]),
      ];
    },
  };
}

function mainsOf(sources: Source[]): Source[] {
  const imported = new Set(
    sources.flatMap((user) =>
      importsOf(user)
        .map(({ path }) => posix.basename(path))
        .filter((name) => name !== stemOf(user.name)),
    ),
  );
  return sources.filter(
    ({ name, text }) =>
      !/(^|\/)(__init__|setup|conftest|activate_this)\.py$/.test(name) &&
      (/__name__\s*==\s*['"]__main__/.test(text) || !imported.has(stemOf(name))),
  );
}

export const python: Language = {
  name: 'Python',
  extension: /\.py$/,
  tools: ['python3'],
  packages: ['python3', 'python-is-python3'],
  // The order of a set of strings would otherwise differ from run to run, and a grade with it.
  environment: () => ({ PYTHONHASHSEED: '0' }),
  mainsOf,
  rootOf,
  recipeOf,
  readsArguments: /\b(argv|argparse|optparse|docopt|fileinput|click|typer|fire)\b/,
  definition: /(?:\b(?:class|def)[ \t]+|^(?=\w+ *= *(?:\w+\.)?(?:namedtuple|NamedTuple|Enum)\())(\w+)/gm,
  toolchainErrors: [
    /No module named |attempted relative import/,
    /cannot import name '\w+' from '(?:\w+\.)*(?<name>\w+)'/,
    /module '(?:\w+\.)*(?<name>\w+)' has no attribute/,
    // The commonest types gain so few methods that those are listed. Any other that they lack is a plain mistake.
    /'(?:\w+\.)*(?!(?:NoneType|int|float|bool|str|bytes|list|tuple|dict\w*|set|range|deque|defaultdict|OrderedDict|Counter|super|\w*(?:function|method|iterator)|generator|map|filter|zip|Namespace|SimpleNamespace|TextIOWrapper)')(?<name>\w+)'(?: object)? has no attribute/,
    /has no attribute '(?:is_integer|bit_count|removeprefix|removesuffix|from_number)'/,
    /\b(?<name>\w+)(?:\.\w+)?\(\) (?:got an unexpected keyword argument|takes no keyword arguments)/,
    /is an invalid keyword argument for/,
    /'(?:type|ABCMeta)' object is not subscriptable|type '\w+\.[\w.]+' is not subscriptable/,
    /unsupported operand type\(s\) for \|: (?:'type'|'str' and '(?:type|NoneType)'|'dict' and 'dict')/,
    /name '(?:\w*ExceptionGroup|aiter|anext|frozendict|xrange|raw_input|unicode|long)' is not defined/,
    // Since Python 3.14, an annotation may name a class that is not yet defined.
    /(?:->|\w:) *[\w [\].,|]*?\b([A-Z]\w+)\b.*\n(?:[ ^~]+\n)?NameError: name '\1' is not defined/,
    // Syntax of a later version, or of Python 2.
    /^ +(?:type \w+.*=|(?:def|class) \w+\[|match .+:$|except ?\*|except [\w.]+,|.*\bt["']).*\n.*\nSyntaxError/m,
    /SyntaxError: (?:f-string|Missing parentheses in call to|future feature)/,
    /\bf["'].*\{.*\n.*\nSyntaxError: unterminated string/,
    // There is no terminal, and no display.
    /Inappropriate ioctl for device|No such device or address|TclError|_curses\.error/,
  ],
  testProgram: {
    'main.py': `import collections, dataclasses, getpass
getpass.getuser()
with open("arrivals") as arrivals, open("trace", "w") as trace:
    trace.write(arrivals.readline())
`,
  },
};
