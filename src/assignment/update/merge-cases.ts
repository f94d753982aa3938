// Lays freshly drafted cases over a folder's. What is still as pagelab wrote it is replaced, and what the instructor added,
// changed or deleted stays that way.

import type { BundleFile } from '../../input/bundle-file.js';
import type { DraftedCase } from '../cases/draft-cases.js';
import { isSame } from '../cases/wrong-versions.js';
import { type CaseEntry, type Folder, filesOfCase } from '../folder/assignment-file.js';
import { digestOfCase, type GeneratedCase } from '../folder/generated.js';
import type { CaseList } from './case-list.js';

/** The keys that a draft decides. The instructor's `visibility` always stands. */
const DRAFTED_KEYS = ['topic', 'rule', 'judges', 'endFirst'] as const;

export type CaseChange = 'added' | 'redrafted' | 'removed' | 'kept';

export class CaseMerge {
  /** The new files of each case whose folder changes. A case that is removed has none. */
  readonly files = new Map<string, BundleFile[]>();
  readonly changes = new Map<string, CaseChange>();
  /** What generated.json should now list. */
  readonly generated: GeneratedCase[] = [];
  /** The last drafted case that is in the list, which the next new one goes after. */
  private previous: string | undefined;

  /** @param earlier The cases as pagelab last wrote them. */
  constructor(
    private readonly folder: Folder,
    private readonly list: CaseList,
    private readonly earlier: GeneratedCase[],
  ) {}

  merge(drafted: DraftedCase[]): this {
    for (const fresh of drafted) this.mergeCase(fresh);
    for (const base of this.earlier) if (!drafted.some(({ entry }) => entry.id === base.entry.id)) this.retire(base);
    return this;
  }

  private entryOf(id: string): CaseEntry | undefined {
    return this.folder.written.cases.find((entry) => entry.id.toLowerCase() === id.toLowerCase());
  }

  private mergeCase({ entry: freshEntry, files }: DraftedCase): void {
    const fresh = { entry: freshEntry, digest: digestOfCase(files) };
    const { id } = freshEntry;
    const own = this.entryOf(id);
    const ownFiles = filesOfCase(this.folder, own?.id ?? id);
    // With no record of it, a case is pagelab's only if its files are just what would be drafted.
    const base =
      this.earlier.find(({ entry }) => entry.id === id) ??
      (digestOfCase(ownFiles) === fresh.digest ? fresh : undefined);
    const isInstructors = base === undefined && ownFiles.length > 0;
    if (!isInstructors) this.generated.push(fresh);

    if (own === undefined) {
      // One that pagelab wrote before was deleted on purpose, and a folder that it did not write is not its to fill.
      if (base !== undefined || isInstructors) return;
      this.list.add(freshEntry, this.previous);
      this.write(id, files, 'added');
    } else if (ownFiles.length === 0) {
      for (const key of DRAFTED_KEYS) this.list.set(own.id, key, freshEntry[key]);
      this.list.set(own.id, 'stale', undefined);
      this.write(own.id, files, 'redrafted');
    } else if (base !== undefined && !isSame(base, fresh)) {
      this.redraft(own, base, freshEntry, files);
    }
    this.previous = own?.id ?? id;
  }

  private redraft(own: CaseEntry, base: GeneratedCase, fresh: CaseEntry, files: BundleFile[]): void {
    // An order of ending belongs to its input, so an edit to either keeps both.
    if (this.hasEditedInput(own, base)) return this.keepAsStale(own);
    this.write(own.id, files, 'redrafted');
    for (const key of DRAFTED_KEYS) {
      if (isSame(own[key], base.entry[key])) this.list.set(own.id, key, fresh[key]);
      else if (!isSame(fresh[key], base.entry[key])) this.keepAsStale(own);
    }
  }

  /** A case that the settings no longer call for. */
  private retire(base: GeneratedCase): void {
    const own = this.entryOf(base.entry.id);
    if (own === undefined) return;
    const isEdited = this.hasEditedInput(own, base) || DRAFTED_KEYS.some((key) => !isSame(own[key], base.entry[key]));
    if (isEdited && filesOfCase(this.folder, own.id).length > 0) return this.keepAsStale(own);
    this.list.remove(own.id);
    this.write(own.id, [], 'removed');
  }

  private hasEditedInput(own: CaseEntry, base: GeneratedCase): boolean {
    return digestOfCase(filesOfCase(this.folder, own.id)) !== base.digest || !isSame(own.endFirst, base.entry.endFirst);
  }

  private keepAsStale({ id }: CaseEntry): void {
    this.list.set(id, 'stale', true);
    this.changes.set(id, 'kept');
  }

  private write(id: string, files: BundleFile[], change: CaseChange): void {
    this.files.set(id, files);
    this.changes.set(id, change);
  }
}
