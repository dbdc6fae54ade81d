/** A queue between something that is told of items and one reader that waits for them. */
export class Inbox<Item> {
  private items: Item[] = [];
  private ending: { error: unknown } | undefined;
  private wake: (() => void) | undefined;

  get size(): number {
    return this.items.length;
  }

  push(item: Item): void {
    if (this.ending) return;
    this.items.push(item);
    this.wake?.();
  }

  /** Once the reader has had what is queued, it gets `error`. The first ending counts. */
  end(error: unknown): void {
    this.ending ??= { error };
    this.wake?.();
  }

  /** Ends at once: what is queued is dropped. */
  abort(error: unknown): void {
    this.items = [];
    this.end(error);
  }

  async next(): Promise<Item> {
    for (;;) {
      const item = this.items.shift();
      if (item !== undefined) return item;
      if (this.ending) throw this.ending.error;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }
}
