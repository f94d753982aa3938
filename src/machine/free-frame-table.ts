// FFT: the free frames as a linked list. As in the 2017 handout, each free frame holds the pointer to the next.

const END = -1;

export class FreeFrameTable {
  private readonly next: Int32Array;
  private head = END;
  private tail = END;
  length = 0;

  /** An empty list over a memory of this many frames. */
  constructor(frames: number) {
    this.next = new Int32Array(frames);
  }

  takeHead(): number {
    const frame = this.head;
    if (frame === END) throw new Error('The free frame table is empty, though a frame was reserved.');
    this.head = this.next[frame]!;
    if (this.head === END) this.tail = END;
    this.length--;
    return frame;
  }

  pushHead(frame: number): void {
    this.next[frame] = this.head;
    if (this.head === END) this.tail = frame;
    this.head = frame;
    this.length++;
  }

  pushTail(frame: number): void {
    this.next[frame] = END;
    if (this.tail === END) this.head = frame;
    else this.next[this.tail] = frame;
    this.tail = frame;
    this.length++;
  }
}
