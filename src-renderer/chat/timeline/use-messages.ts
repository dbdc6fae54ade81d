import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { useId } from 'react';
import type { Input, MessagePage } from '../../../src-main/api/contract';
import { withNewer, withOlder } from '../../data/message-window';
import { keys } from '../../data/queries';
import { useHost } from '../../host/host';
import { viewLimits } from '../../limits';
import { type Anchor, pageOf } from './anchor';

export type Side = 'before' | 'after';

/** The stretch of history around an anchor, and the means to extend it at either end. */
export function useMessages(conversationId: number, anchor: Anchor) {
  const host = useHost();
  const cache = useQueryClient();
  const queryKey = [...keys.timeline(conversationId), useId()];
  const read = (from: Input<'messages.page'>['from']) =>
    host.call('messages.page', { conversationId, from, limit: viewLimits.pageSize });

  /** After missed events, the same stretch is read again, so that the reader keeps their place. */
  async function reread({ messages, hasOlder }: MessagePage): Promise<MessagePage> {
    const [first, last] = [messages[0], messages.at(-1)];
    if (!first || !last) return read(undefined);
    let stretch: MessagePage = {
      messages: [await host.call('messages.get', { id: first.id })],
      hasOlder,
      hasNewer: true,
    };
    for (let id = first.id; stretch.hasNewer && id <= last.id; id = stretch.messages.at(-1)?.id ?? id) {
      stretch = withNewer(stretch, await read({ side: 'after', id }));
    }
    return stretch;
  }

  const query = useQuery({
    queryKey,
    queryFn() {
      const held = cache.getQueryData<MessagePage>(queryKey);
      return held ? reread(held) : read(pageOf(anchor));
    },
    gcTime: 0,
    // Comparing by position would copy every message whenever older ones are put in front.
    structuralSharing: false,
  });

  const paging = useMutation({
    async mutationFn(side: Side) {
      const edge = cache.getQueryData<MessagePage>(queryKey)?.messages.at(side === 'before' ? 0 : -1);
      if (!edge) return;
      const page = await read({ side, id: edge.id });
      const extend = side === 'before' ? withOlder : withNewer;
      cache.setQueryData<MessagePage>(queryKey, (held) => held && extend(held, page));
    },
  });

  return { query, paging };
}
