// Edits the list of cases in assignment.yaml, and leaves the rest of the file, and every comment, as it was.

import { type Document, isMap, isNode, isSeq, parseDocument, visit, type YAMLMap, type YAMLSeq } from 'yaml';
import type { BundleFile } from '../../input/bundle-file.js';
import { toText } from '../../input/decode.js';
import { isSame } from '../cases/wrong-versions.js';
import type { CaseEntry } from '../folder/assignment-file.js';

export const YAML_STYLE = { lineWidth: 110, flowCollectionPadding: false };

export class CaseList {
  private readonly document: Document;
  private readonly list: YAMLSeq;
  private isEdited = false;

  /** @param file An assignment.yaml that is known to be valid. */
  constructor(private readonly file: BundleFile) {
    this.document = parseDocument(toText(file).replace(/\r\n?/g, '\n'));
    this.list = this.document.get('cases') as YAMLSeq;
  }

  /** The file, byte for byte unless something was edited. */
  toFile(): BundleFile {
    if (!this.isEdited) return this.file;
    return { name: this.file.name, bytes: Buffer.from(this.document.toString(YAML_STYLE)) };
  }

  /** Adds a key of the assignment's own, just above the cases. */
  addKey(key: string, value: string): void {
    const { items } = this.document.contents as YAMLMap;
    const index = items.findIndex((pair) => pair.value === this.list);
    items.splice(index, 0, this.document.createPair(key, value));
    this.isEdited = true;
  }

  /** @param after The id of the case that it follows. Without one it comes first. */
  add(entry: CaseEntry, after: string | undefined): void {
    const node = this.document.createNode(entry);
    visit(node, { Seq: (_, list) => void (list.flow = true) });
    this.list.items.splice(after === undefined ? 0 : this.indexOf(after) + 1, 0, node);
    this.list.flow = false;
    this.isEdited = true;
  }

  /** An undefined value removes the key. */
  set(id: string, key: keyof CaseEntry, value: unknown): void {
    const entry = this.list.items[this.indexOf(id)] as YAMLMap;
    const old: unknown = entry.get(key, true);
    if (isSame(isNode(old) ? old.toJS(this.document) : old, value)) return;
    this.isEdited = true;
    if (value === undefined) {
      entry.delete(key);
      return;
    }
    const node = this.document.createNode(value);
    if (isSeq(node)) node.flow = true;
    if (isNode(old)) node.comment = old.comment;
    entry.set(key, node);
  }

  /** Comments in the case's entry move to the end of the list. */
  remove(id: string): void {
    const [entry] = this.list.items.splice(this.indexOf(id), 1) as YAMLMap[];
    const comments = [this.list.comment];
    visit(entry!, { Node: (_, node) => void comments.push(node.commentBefore, node.comment) });
    this.list.comment = comments.filter(Boolean).join('\n') || null;
    this.isEdited = true;
  }

  private indexOf(id: string): number {
    return this.list.items.findIndex((item) => isMap(item) && item.get('id') === id);
  }
}
