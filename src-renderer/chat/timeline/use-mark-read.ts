import { useEffect } from 'react';
import type { Conversation } from '../../../src-main/api/contract';
import { useHost } from '../../host/host';
import { problemOf } from '../../host/outcome';
import { useAttention } from '../../state/attention';
import { useStore } from '../../state/store';

/** What only flashes past, as while the list is being measured, has not been read. */
const DWELL_MS = 200;

export function useMarkRead({ id, unread, lastReadId }: Conversation, lastSeenId: number): void {
  const host = useHost();
  const attentive = useAttention();
  const connected = useStore(host.connected);
  const isDue = attentive && connected && unread > 0 && lastSeenId > lastReadId;

  useEffect(() => {
    if (!isDue) return;
    const timer = setTimeout(() => {
      host.call('conversations.markRead', { id, upTo: lastSeenId }).catch((error) => {
        // After a lost connection this runs again. Otherwise the count stays, which says as much as a toast.
        if (problemOf(error).kind !== 'interrupted') reportError(error);
      });
    }, DWELL_MS);
    return () => clearTimeout(timer);
  }, [host, id, isDue, lastSeenId]);
}
