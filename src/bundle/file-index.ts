// Finds the file that a name in `arrivals` means, whatever its letter case, folder or added extension.

import { type BundleFile, baseName, relativeName } from '../input/bundle-file.js';
import { normalizeCharacters } from '../input/decode.js';
import { quote } from '../input/problems.js';

const ADDED_EXTENSIONS = /(?<=.)(\.(txt|dat|csv)){1,3}$/i;
const DOCUMENT_EXTENSION = /\.(docx?|rtf|odt|pages|pdf|xlsx?|ods|numbers)$/i;

export function isDocumentName(name: string): boolean {
  return DOCUMENT_EXTENSION.test(name);
}

function stemOf(name: string): string {
  return baseName(name).replace(ADDED_EXTENSIONS, '');
}

function fold(name: string): string {
  return (/^[ -~]*$/.test(name) ? name : normalizeCharacters(name).normalize('NFC')).toLowerCase();
}

/** `name` is the one that results show: the same for every way of saving the bundle. */
export type Match = { file: BundleFile; name: string } | { file: null; detail: string };

export class FileIndex {
  private readonly byStem = new Map<string, BundleFile[]>();
  /** Files that share a stem, by each ending of their paths (`a/b/c`, `b/c`, `c`), with and without added extensions. */
  private readonly byPath = new Map<string, BundleFile[]>();
  private readonly documents = new Map<string, BundleFile>();

  constructor(files: readonly BundleFile[]) {
    for (const file of files) {
      const path = fold(file.name);
      if (isDocumentName(path)) this.documents.set(stemOf(path.replace(DOCUMENT_EXTENSION, '')), file);
      append(this.byStem, stemOf(path), file);
    }
    for (const file of [...this.byStem.values()].filter((namesakes) => namesakes.length > 1).flat()) {
      for (const tail of tailsOf(fold(file.name))) {
        for (const key of new Set([tail, tail.replace(ADDED_EXTENSIONS, '')])) append(this.byPath, key, file);
      }
    }
  }

  has(name: string): boolean {
    return this.byStem.has(stemOf(fold(relativeName(name))));
  }

  find(written: string): Match {
    const path = relativeName(written);
    const namesakes = this.byStem.get(stemOf(fold(path))) ?? [];
    if (namesakes.length === 0) return { file: null, detail: this.whyMissing(written) };
    if (namesakes.length === 1) {
      const [file, stem] = [namesakes[0]!, stemOf(path)];
      return { file, name: stemOf(file.name) === stem ? stem : stem.toLowerCase() };
    }
    const closest = tailsOf(fold(path)).map((tail) => this.byPath.get(tail));
    const matches = closest.find((files) => files !== undefined) ?? namesakes;
    if (matches.length === 1) return { file: matches[0]!, name: path };
    const both = `${quote(matches[0]!.name)} and ${quote(matches[1]!.name)}`;
    return { file: null, detail: `Two files match the name ${quote(written)}: ${both}. Remove or rename one.` };
  }

  private whyMissing(written: string): string {
    const document = this.documents.get(stemOf(fold(relativeName(written))));
    return document === undefined
      ? `The bundle has no file named ${quote(written)}. Add the file, or correct its name.`
      : `${quote(document.name)} is a word-processor or spreadsheet file. Save it as plain text named ${quote(written)}.`;
  }
}

/** Only this many of a path's last parts are compared, so that a very deep path stays cheap. */
const MAX_PATH_PARTS = 8;

/** `a/b/c` gives `a/b/c`, `b/c` and `c`. */
function tailsOf(path: string): string[] {
  const segments = path.split('/').slice(-MAX_PATH_PARTS);
  return segments.map((_, start) => segments.slice(start).join('/'));
}

function append(index: Map<string, BundleFile[]>, key: string, file: BundleFile): void {
  const files = index.get(key);
  if (files === undefined) index.set(key, [file]);
  else files.push(file);
}
