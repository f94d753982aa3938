// A source file as tokens: the kinds of the nodes in its syntax tree. Names, literals, comments and layout leave no
// trace in them, so changing those does not hide a copy.

import { createRequire } from 'node:module';
import type { Node, Parser, Tree } from '@vscode/tree-sitter-wasm';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Problem } from '../../input/problem-schema.js';
import { c } from '../../runner/languages/c.js';
import { SIMILARITY_OPTIONS } from './options.js';
import { type Grammar, type SourceFile, sourceFilesIn } from './sources.js';

export interface TokenizedSource extends SourceFile {
  /** Each node is `(`, its kind, its children and `)`. */
  tokens: string[];
  /** The line of each token, from 1. Empty unless lines were asked for. */
  lines: number[];
}

/** Every program in a language has much the same imports, and a copier can add or move them freely. */
const IGNORED_NODE = /comment|^(import_|package_declaration|preproc_include|using_declaration|line_continuation)/;
/** What is inside a string is a literal too. */
const STRING_NODE = /^(string|string_literal|char_literal|character_literal|raw_string_literal|template_string)$/;
const CPP_KEYWORD =
  /\b(new|delete|class|this|template|operator|private|public|protected|friend|virtual|try|catch|throw)\b/g;
/**
 * tree-sitter reports progress after every 100 steps, and source code takes a few steps for each character at most.
 * Text that takes more is not code, and could take minutes. Counting steps gives the same result on any machine.
 */
const CHARACTERS_PER_PROGRESS_REPORT = 20;
const SPARE_PROGRESS_REPORTS = 100;

const require = createRequire(import.meta.url);
const parsers = new Map<Grammar, Promise<Parser>>();
let treeSitter: Promise<typeof import('@vscode/tree-sitter-wasm')> | undefined;

/** Each grammar is loaded when its first file is met. */
function parserFor(grammar: Grammar): Promise<Parser> {
  const load = async (): Promise<Parser> => {
    treeSitter ??= loadTreeSitter();
    const library = await treeSitter;
    const language = await library.Language.load(
      require.resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`),
    );
    return new library.Parser().setLanguage(language);
  };
  if (!parsers.has(grammar)) parsers.set(grammar, load());
  return parsers.get(grammar)!;
}

async function loadTreeSitter(): Promise<typeof import('@vscode/tree-sitter-wasm')> {
  const library = require('@vscode/tree-sitter-wasm') as typeof import('@vscode/tree-sitter-wasm');
  await library.Parser.init();
  return library;
}

/**
 * The tokens of a program's source files, and what could not be parsed. Archives must already be open.
 * @param withLines Finding each token's line takes time, and only the side-by-side view needs it.
 */
export async function tokenize(
  files: readonly BundleFile[],
  withLines = false,
): Promise<{ sources: TokenizedSource[]; skipped: Problem[] }> {
  const { sources, skipped } = sourceFilesIn(files);
  const tokenized: TokenizedSource[] = [];
  for (const source of sources) {
    const tree = parseWithinBudget(await parserFor(source.grammar), textToParse(source));
    const errors = tree === null ? [] : errorsIn(tree.rootNode);
    const charactersInErrors = errors.reduce((sum, { startIndex, endIndex }) => sum + endIndex - startIndex, 0);
    const line = errors[0] === undefined ? null : errors[0].startPosition.row + 1;
    if (tree === null || charactersInErrors > SIMILARITY_OPTIONS.maxShareInErrors * source.text.length) {
      skipped.push({ file: source.name, line, detail: 'It could not be parsed.' });
    } else {
      if (line !== null)
        skipped.push({ file: source.name, line, detail: 'This line could not be parsed. The rest was compared.' });
      tokenized.push({ ...source, ...tokensOf(tree, withLines) });
    }
    // A tree lives in WebAssembly's memory, which no garbage collector frees.
    tree?.delete();
  }
  return { sources: tokenized, skipped };
}

/** C may use C++'s keywords as names, as in `struct node *new`. Names give no tokens, so those are renamed. */
function textToParse({ name, text }: SourceFile): string {
  return c.extension.test(name) ? text.replace(CPP_KEYWORD, (keyword) => keyword.toUpperCase()) : text;
}

/** Null if the parser was stopped. */
function parseWithinBudget(parser: Parser, text: string): Tree | null {
  let reportsLeft = SPARE_PROGRESS_REPORTS + text.length / CHARACTERS_PER_PROGRESS_REPORT;
  const tree = parser.parse(text, null, { progressCallback: () => --reportsLeft < 0 });
  // A parser that was stopped would otherwise resume with the next file.
  if (tree === null) parser.reset();
  return tree;
}

/** The outermost nodes that are syntax errors, or that stand for missing text, in the file's order. */
function errorsIn(root: Node): Node[] {
  const errors: Node[] = [];
  const pending = root.hasError ? [root] : [];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    const children = node.isError ? [] : node.children.filter((child) => child?.hasError === true);
    if (children.length === 0) errors.push(node);
    for (const child of children.reverse()) pending.push(child!);
  }
  return errors;
}

/** Walks the tree with a cursor, since a deeply nested expression would overflow a recursive walk. */
function tokensOf(tree: Tree, withLines: boolean): Pick<TokenizedSource, 'tokens' | 'lines'> {
  const tokens: string[] = [];
  const lines: number[] = [];
  const cursor = tree.walk();
  /** For each node from the root to the cursor, whether it gave tokens and so needs its `)`. */
  const isOpen: boolean[] = [];

  const enter = (): boolean => {
    const kind = cursor.nodeIsNamed ? cursor.nodeType : null;
    const isIgnored = kind === null || IGNORED_NODE.test(kind) || isDocstring(kind);
    // The root is left out so that moving code to another file changes few tokens.
    const givesTokens = !isIgnored && isOpen.length > 0 && kind !== 'ERROR';
    isOpen.push(givesTokens);
    if (givesTokens) {
      tokens.push('(', kind);
      if (withLines) lines.push(cursor.startPosition.row + 1, cursor.startPosition.row + 1);
    }
    return !isIgnored && !STRING_NODE.test(kind) && cursor.gotoFirstChild();
  };
  const leave = (): void => {
    if (!isOpen.pop()) return;
    tokens.push(')');
    if (withLines) lines.push(lines.at(-1)!);
  };
  /** A string that is a whole statement is a comment in Python. */
  const isDocstring = (kind: string): boolean => {
    if (kind !== 'expression_statement' || !cursor.gotoFirstChild()) return false;
    const isString = cursor.nodeType === 'string';
    cursor.gotoParent();
    return isString;
  };

  do {
    while (enter());
    leave();
    while (!cursor.gotoNextSibling() && cursor.gotoParent()) leave();
  } while (isOpen.length > 0);
  cursor.delete();
  return { tokens, lines };
}
