import { powerMonitor, powerSaveBlocker } from 'electron';
import type { Client, Transfer } from '../../api/contract';
import { follow } from './follow';

/** Connections do not survive sleep, and the machine may wake on another network. */
export function redialOnWake(client: Client): void {
  // Should it fail, the engine still redials in its own time.
  powerMonitor.on('resume', () => client.call('network.refresh').catch(() => {}));
}

/** Keeps the machine, though not its screen, awake while any transfer moves. */
export function stayAwakeForTransfers(client: Client): Promise<void> {
  const active = new Set<number>();
  let blocker: number | undefined;

  const take = (transfers: Transfer[]) => {
    for (const { id, state } of transfers) {
      if (state === 'active') active.add(id);
      else active.delete(id);
    }
    if (active.size > 0) {
      blocker ??= powerSaveBlocker.start('prevent-app-suspension');
    } else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  };

  return follow(client, {
    async read() {
      const transfers = await client.call('transfers.active');
      active.clear();
      take(transfers);
    },
    update: (event) => event.type === 'transfer' && take([event.transfer]),
  });
}
