const NOTHING = Buffer.alloc(0);

/** The bytes that a decoder has been given and has not used yet. Bytes once taken are never overwritten. */
export class ByteQueue {
  private store: Buffer = NOTHING;
  private start = 0;
  private end = 0;

  get length(): number {
    return this.end - this.start;
  }

  get bytes(): Buffer {
    return this.store.subarray(this.start, this.end);
  }

  append(more: Buffer): void {
    if (this.length === 0) {
      this.replace(more, more.length);
      return;
    }
    if (this.end + more.length > this.store.length) {
      // Doubling keeps a message that arrives byte by byte from costing quadratic time.
      const grown = Buffer.allocUnsafe(this.length * 2 + more.length);
      this.replace(grown, this.bytes.copy(grown));
    }
    this.end += more.copy(this.store, this.end);
  }

  /** Removes and returns up to `count` bytes. */
  take(count: number): Buffer {
    const taken = this.bytes.subarray(0, count);
    this.start += taken.length;
    // An empty queue lets go of what it was given, so that the giver may free it.
    if (this.length === 0) this.replace(NOTHING, 0);
    return taken;
  }

  private replace(store: Buffer, length: number): void {
    this.store = store;
    this.start = 0;
    this.end = length;
  }
}
