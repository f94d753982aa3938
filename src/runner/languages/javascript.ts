// JavaScript for Node.js, as CommonJS or as ES modules.

import type { BundleFile } from '../../input/bundle-file.js';
import { capturesOf, folderOf, pathFrom, type Source, stemOf } from '../source.js';
import type { Language } from './language.js';

const OWN_IMPORT = /\b(?:require\s*\(|from|import\s*\(?)\s*['"](\.[^'"\n]*)/g;
const USES_NODE = /['"](node:)?(fs|child_process)(\/promises)?['"]/;

/** Scripts of web pages, such as those of generated docs, are no programs: they cannot write files. */
function mainsOf(sources: Source[], files: readonly BundleFile[]): Source[] {
  const pageFolders = new Set(files.filter(({ name }) => /\.html?$/i.test(name)).map(({ name }) => folderOf(name)));
  const isOfPage = ({ name, text }: Source): boolean =>
    !USES_NODE.test(text) &&
    !(capturesOf(text, OWN_IMPORT).length > 0 && sources.some((other) => USES_NODE.test(other.text))) &&
    (/jquery|[.-]min\.js$/i.test(name) || [...pageFolders].some((folder) => name.startsWith(folder)));
  const imported = new Set(
    sources.flatMap((user) =>
      capturesOf(user.text, OWN_IMPORT)
        .map(stemOf)
        .filter((stem) => stem !== stemOf(user.name)),
    ),
  );
  return sources.filter((source) => !imported.has(stemOf(source.name)) && !isOfPage(source));
}

export const javascript: Language = {
  name: 'JavaScript',
  extension: /\.[cm]?js$/,
  tools: ['node'],
  packages: ['nodejs'],
  mainsOf,
  recipeOf: ({ main, folder }) => ({
    build: { tool: 'node', command: `node --check ${pathFrom(folder)(main.name)}` },
    starts: (pathOf) => [`node ${pathOf(main.name)}`],
  }),
  readsArguments: /\b(argv|parseArgs|commander|yargs)\b/,
  definition: /\b(?:class|function|const|let|var)[ \t]+([\w$]+)/g,
  toolchainErrors: [
    /Cannot find (?:module|package) '|module 'node:[\w/]+' does not provide an export|node: bad option/,
    /\bERR_(?:REQUIRE_ESM|UNKNOWN_BUILTIN_MODULE|UNKNOWN_FILE_EXTENSION)\b|import statement outside a module/,
    /\b(?<name>[A-Z]\w*)\.\w+ is not a function|\b(?:fs|util|path|process)\.[\w.]+ is not a function/,
    /\.(?:union|intersection|(?:symmetricD|d)ifference|is(?:Subset|Superset)Of|isDisjointFrom|getOrInsert\w*|to(?:Sorted|Reversed|Spliced)|findLast\w*) is not a function/,
    // Iterators have had the methods of arrays since Node.js 22.
    /\.(?:keys|values|entries|matchAll)\(\.\.\.\)\.\w+ is not a function/,
    /\b(?:Iterator|Temporal|Float16Array|DisposableStack|Deno|Bun|navigator|require|__dirname) is not defined/,
    /^\s*(?:await )?using \w+ =.*\n.*\n+SyntaxError/m,
  ],
  testProgram: {
    'main.js': `const fs = require('node:fs');
fs.writeFileSync('trace', fs.readFileSync('arrivals', 'utf8').split('\\n')[0] + '\\n');`,
  },
};
