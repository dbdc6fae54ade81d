import type { AppEvent, Client } from '../../api/contract';

interface Follower {
  /** Takes in how things stand: at first, and whenever events may have been missed. */
  read(): Promise<void>;
  update(event: AppEvent): void;
}

/** Keeps a follower in step with the engine. Resolves after the first reading. */
export function follow(client: Client, { read, update }: Follower): Promise<void> {
  client.subscribe((event) => {
    // A reading fails when the engine moves once more, and then another reset is on its way.
    if (event.type === 'reset') read().catch(() => {});
    else update(event);
  });
  return read();
}
