// Reads a small JSON or YAML document, such as a config or a rubric, against a schema.

import { closest, distance } from 'fastest-levenshtein';
import { type Document as YamlDocument, isNode, Lexer, LineCounter, Parser, parseDocument } from 'yaml';
import type { z } from 'zod';
import type { BundleFile } from './bundle-file.js';
import { toText } from './decode.js';
import type { Problem } from './problem-schema.js';
import { InputError, MAX_PROBLEMS, quote } from './problems.js';

const MAX_DOCUMENT_BYTES = 64 * 1024;
/** The YAML parser recurses, and no document of ours nests deeply. */
const MAX_DEPTH = 32;

/** A parsed document that still knows where its keys were written. */
export interface Document {
  name: string;
  value: unknown;
  lineOf(path: readonly PropertyKey[]): number | null;
}

export function documentOf(name: string, value: unknown): Document {
  return { name, value, lineOf: () => null };
}

/** JSON is read as YAML, which also admits the comments and trailing commas that people add to it. */
export function readDocument(file: BundleFile): Document {
  if (file.bytes.length > MAX_DOCUMENT_BYTES) throw InputError.of(file.name, 'This is past the limit of 64 KiB.');
  return parseYaml(file.name, toText(file));
}

export interface ParsedYaml extends Document {
  /** For a caller that edits the file and keeps its comments. */
  yaml: YamlDocument;
}

/** Of any length. With `stringKeys`, a key such as 007 stays as it is written. */
export function parseYaml(name: string, written: string, { stringKeys = false } = {}): ParsedYaml {
  const text = written.replace(/\r\n?/g, '\n');
  requireShallow(name, text);

  const lineCounter = new LineCounter();
  const parsed = parseDocument(text, { lineCounter, stringKeys, prettyErrors: false, logLevel: 'error' });
  const [error] = parsed.errors;
  if (error !== undefined) throw notADocument(name, error, lineCounter.linePos(error.pos[0]).line);

  const lineOf = (path: readonly PropertyKey[]): number | null => {
    const node = parsed.getIn(path, true);
    return isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : null;
  };
  try {
    return { name, value: parsed.toJS() ?? {}, lineOf, yaml: parsed };
  } catch (aliasError) {
    throw notADocument(name, aliasError as Error, null);
  }
}

/** Feeds the parser a token at a time, so that it is stopped before its stack is deep, in any style of nesting. */
function requireShallow(name: string, text: string): void {
  const lineCounter = new LineCounter();
  lineCounter.addNewLine(0);
  const parser = new Parser(lineCounter.addNewLine);
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > MAX_DEPTH)
      throw InputError.of(name, `This is nested more than ${MAX_DEPTH} deep.`, lineCounter.linePos(parser.offset).line);
  }
}

function notADocument(name: string, error: Error, line: number | null): InputError {
  const language = /\.ya?ml$/i.test(name) ? 'YAML' : 'JSON or YAML';
  return InputError.of(name, `This is not valid ${language}: ${error.message.slice(0, 200)}.`, line);
}

/** Throws an InputError that names every unknown key and impossible value, with its line. */
export function validate<Value>(document: Document, schema: z.ZodType<Value>): Value {
  const result = schema.safeParse(document.value, { error: listValidKeys });
  if (result.success) return result.data;

  const at = (path: PropertyKey[], detail: string): Problem => ({
    file: document.name,
    line: document.lineOf(path),
    detail: path.length === 0 ? detail : `${quote(path.join('.'))}: ${detail}`,
  });
  const problems = result.error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => at([...issue.path, key], `unknown key. ${adviceOn(key, issue.message.split(' '))}`))
      : [at(issue.path, `${issue.message}.`)],
  );
  throw new InputError(problems.slice(0, MAX_PROBLEMS));
}

/** Makes the valid keys the message of an unknown one, since only the schema at that path knows them. */
function listValidKeys(issue: z.core.$ZodRawIssue): string | undefined {
  return issue.code === 'unrecognized_keys' ? Object.keys((issue.inst as z.ZodObject).shape).join(' ') : undefined;
}

function adviceOn(key: string, validKeys: string[]): string {
  const folded = validKeys.map((valid) => valid.toLowerCase());
  const nearest = closest(key.toLowerCase(), folded);
  return distance(key.toLowerCase(), nearest) <= Math.max(key.length, nearest.length) / 2
    ? `Did you mean "${validKeys[folded.indexOf(nearest)]}"?`
    : `The keys are ${validKeys.join(', ')}.`;
}
