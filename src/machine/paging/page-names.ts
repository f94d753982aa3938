// A trace's pages, numbered 0, 1, 2, … in order of first use, so that 64-bit addresses need only a small page table.

import { grown } from '../grown.js';

/** A page as the trace names it. It is a bigint only if it is too large to be an exact number. */
export type PageName = number | bigint;

/** Names below this are looked up in an array. That covers 32-bit addresses in pages of 1 KiB or more. */
const DIRECT_NAMES = 2 ** 22;

export class PageNames {
  private readonly names: PageName[] = [];
  /** Each page plus 1, by its name. */
  private direct: Int32Array = new Int32Array(256);
  private readonly scattered = new Map<PageName, number>();

  get count(): number {
    return this.names.length;
  }

  nameOf(page: number): PageName {
    return this.names[page]!;
  }

  pageOf(name: PageName): number {
    if (typeof name === 'number' && name < DIRECT_NAMES) return this.pageOfSmall(name | 0);
    let page = this.scattered.get(name);
    if (page === undefined) this.scattered.set(name, (page = this.names.push(name) - 1));
    return page;
  }

  private pageOfSmall(name: number): number {
    if (name >= this.direct.length) this.direct = grown(this.direct, Math.min(2 * name, DIRECT_NAMES));
    return (this.direct[name] ||= this.names.push(name)) - 1;
  }
}
