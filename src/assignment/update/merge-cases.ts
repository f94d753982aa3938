// Lays freshly drafted cases over a folder's. What is still as pagelab wrote it is replaced, and what the instructor added,
// changed or deleted stays that way.

import type { BundleFile } from '../../input/bundle-file.js';
import { InputError } from '../../input/problems.js';
import type { DraftedCase } from '../cases/draft-cases.js';
import { isSame } from '../cases/wrong-versions.js';
import { type CaseEntry, type Folder, filesOfCase, folderOfCase } from '../folder/assignment-file.js';
import { digestOfCase, type GeneratedCase, inputFilesOf } from '../folder/generated.js';
import type { CaseList } from './case-list.js';

/** The keys that a draft decides. The instructor's `visibility` always stands. */
const DRAFTED_KEYS = ['topic', 'rule', 'judges', 'endFirst'] as const;

export type CaseChange = 'added' | 'redrafted' | 'removed' | 'kept';

export class CaseMerge {
  /** The new input of each case whose input changes. A case that is removed has none. */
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
    if (own === undefined) {
      // One that pagelab wrote before was taken off the list on purpose.
      if (base === undefined) this.add(freshEntry, files);
    } else if (ownFiles.length === 0) {
      for (const key of DRAFTED_KEYS) this.list.set(own.id, key, freshEntry[key]);
      this.list.set(own.id, 'stale', undefined);
      this.write(own.id, files, 'redrafted');
    } else if (base !== undefined && !isSame(base, fresh)) {
      this.redraft(own, base, fresh, files);
    }
    const isInstructors = own !== undefined && base === undefined && ownFiles.length > 0;
    if (!isInstructors) this.generated.push(fresh);
    if (own !== undefined || base === undefined) this.previous = own?.id ?? id;
  }

  private add(entry: CaseEntry, files: BundleFile[]): void {
    if (inputFilesOf(filesOfCase(this.folder, entry.id)).length > 0)
      throw InputError.of(
        folderOfCase(entry.id),
        'The settings call for a case of this name, and this folder is not listed as a case. Move it or delete it.',
      );
    this.list.add(entry, this.previous);
    this.write(entry.id, files, 'added');
  }

  /** What is already as in the fresh draft is no edit: an earlier update may have been cut short. */
  private redraft(own: CaseEntry, base: GeneratedCase, fresh: GeneratedCase, files: BundleFile[]): void {
    // An order of ending belongs to its input, so an edit to either keeps both.
    if (this.hasOtherInput(own, base) && this.hasOtherInput(own, fresh)) return this.keepAsStale(own);
    this.write(own.id, files, 'redrafted');
    for (const key of DRAFTED_KEYS) {
      const drafted = fresh.entry[key];
      if (isSame(own[key], base.entry[key])) this.list.set(own.id, key, drafted);
      else if (!isSame(drafted, base.entry[key]) && !isSame(drafted, own[key])) this.keepAsStale(own);
    }
  }

  /** A case that the settings no longer call for. */
  private retire(base: GeneratedCase): void {
    const own = this.entryOf(base.entry.id);
    if (own === undefined) return;
    const isEdited = this.hasOtherInput(own, base) || DRAFTED_KEYS.some((key) => !isSame(own[key], base.entry[key]));
    if (isEdited && filesOfCase(this.folder, own.id).length > 0) return this.keepAsStale(own);
    this.list.remove(own.id);
    this.write(own.id, [], 'removed');
  }

  private hasOtherInput(own: CaseEntry, base: GeneratedCase): boolean {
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
