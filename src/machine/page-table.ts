// PT: a fixed-size page table. An entry is one word: frame# | reference | modified | resident | v/i.

import { grown } from './grown.js';

const VALID = 1;
const RESIDENT = 2;
const MODIFIED = 4;
const REFERENCED = 8;
const CLASS_SHIFT = 2;
const FRAME_SHIFT = 4;

export class PageTable {
  private entries: Int32Array;
  // Positions in the job's reference string, for the policies that rank pages by age or use.
  private loadedAt: Int32Array;
  private lastUsedAt: Int32Array;

  /** The resident pages, in the order in which the job obtained their frames. */
  readonly residentPages: number[] = [];

  /** Sets the v/i bit of the job's pages, and leaves every other bit clear. */
  constructor(
    public size: number,
    pages: number,
  ) {
    // One allocation, since allocating is most of the cost of a short job.
    const words = new Int32Array(size + 2 * pages);
    this.entries = words.subarray(0, size).fill(VALID, 0, pages);
    this.loadedAt = words.subarray(size, size + pages);
    this.lastUsedAt = words.subarray(size + pages);
  }

  /** For a process whose pages become known only as its trace is read. Every new entry is valid. */
  grow(size: number): void {
    this.entries = grown(this.entries, size).fill(VALID, this.size);
    this.loadedAt = grown(this.loadedAt, size);
    this.lastUsedAt = grown(this.lastUsedAt, size);
    this.size = size;
  }

  isValid(page: number): boolean {
    return (this.entries[page]! & VALID) !== 0;
  }

  isResident(page: number): boolean {
    return (this.entries[page]! & RESIDENT) !== 0;
  }

  isReferenced(page: number): boolean {
    return (this.entries[page]! & REFERENCED) !== 0;
  }

  isModified(page: number): boolean {
    return (this.entries[page]! & MODIFIED) !== 0;
  }

  /** The reference bit and the modified bit as a number from 0 to 3, the reference bit first. */
  classOf(page: number): number {
    return (this.entries[page]! >> CLASS_SHIFT) & 3;
  }

  frameOf(page: number): number {
    return this.entries[page]! >> FRAME_SHIFT;
  }

  loadPositionOf(page: number): number {
    return this.loadedAt[page]!;
  }

  lastUseOf(page: number): number {
    return this.lastUsedAt[page]!;
  }

  /** Records that the reference at `position` executed on a resident page. */
  touch(page: number, position: number, isWrite: boolean): void {
    this.entries[page]! |= isWrite ? REFERENCED | MODIFIED : REFERENCED;
    this.lastUsedAt[page] = position;
  }

  clearReferenced(page: number): void {
    this.entries[page]! &= ~REFERENCED;
  }

  clearAllReferenced(): void {
    const { entries, residentPages } = this;
    for (let index = 0; index < residentPages.length; index++) entries[residentPages[index]!]! &= ~REFERENCED;
  }

  clearModified(page: number): void {
    this.entries[page]! &= ~MODIFIED;
  }

  /** Makes `page` resident in a frame that is new to the job. */
  place(page: number, frame: number, position: number): void {
    this.residentPages.push(page);
    this.map(page, frame, position);
  }

  /**
   * Gives the victim's frame to `page`. The victim's modified bit is the caller's to clear.
   * @param index The victim's place in `residentPages`, if the caller knows it.
   */
  replace(victim: number, page: number, position: number, index = this.residentPages.indexOf(victim)): void {
    this.residentPages[index] = page;
    this.map(page, this.frameOf(victim), position);
    this.entries[victim]! &= VALID | MODIFIED;
  }

  private map(page: number, frame: number, position: number): void {
    this.entries[page]! |= (frame << FRAME_SHIFT) | RESIDENT;
    this.loadedAt[page] = position;
  }
}
