import { peerLimits } from '../limits';

/** Does file work on several items at a time. After a failure it starts no more, and waits for those begun. */
export async function inParallel<Item>(
  items: readonly Item[],
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const queue = items.values();
  const errors: unknown[] = [];
  const worker = async () => {
    for (const item of queue) {
      if (errors.length > 0) return;
      await work(item).catch((error: unknown) => errors.push(error));
    }
  };
  await Promise.all(Array.from({ length: Math.min(items.length, peerLimits.openFiles) }, worker));
  if (errors.length > 0) throw errors[0];
}
