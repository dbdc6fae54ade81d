/**
 * Large buffers for use and reuse. Left to the collector, a fast transfer's chunks pile up by the hundred
 * before it runs. Spare ones are held weakly, so a connection that has gone quiet keeps none.
 */
export class BufferPool {
  private readonly spare: WeakRef<ArrayBufferLike>[] = [];
  private readonly lent = new WeakSet<ArrayBufferLike>();

  constructor(private readonly slabBytes: number) {}

  /** Its contents are whatever was there before. */
  take(bytes: number): Buffer {
    if (bytes < this.slabBytes / 16) return Buffer.allocUnsafe(bytes);
    let slab: ArrayBufferLike | undefined;
    while (!slab && this.spare.length > 0) slab = this.spare.pop()?.deref();
    slab ??= new ArrayBuffer(this.slabBytes);
    this.lent.add(slab);
    return Buffer.from(slab, 0, bytes);
  }

  /** The caller must not touch the buffer again. */
  give({ buffer }: Buffer): void {
    if (this.lent.delete(buffer)) this.spare.push(new WeakRef(buffer));
  }
}
