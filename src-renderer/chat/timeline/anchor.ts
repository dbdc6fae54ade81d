import type { Conversation, Input, Message } from '../../../src-main/api/contract';

/** Where a timeline opens. */
export type Anchor =
  { at: 'latest' } | { at: 'unread'; lastReadId: number } | { at: 'message'; messageId: number };

/** A message that was asked for comes first, then where reading stopped, then the end. */
export function pickAnchor(
  { unread, lastReadId }: Pick<Conversation, 'unread' | 'lastReadId'>,
  messageId?: number,
): Anchor {
  if (messageId !== undefined) return { at: 'message', messageId };
  return unread > 0 ? { at: 'unread', lastReadId } : { at: 'latest' };
}

/** Which page holds the anchor. */
export function pageOf(anchor: Anchor): Input<'messages.page'>['from'] {
  switch (anchor.at) {
    case 'latest':
      return undefined;
    case 'unread':
      return { side: 'around', id: anchor.lastReadId + 1 };
    case 'message':
      return { side: 'around', id: anchor.messageId };
  }
}

/** Which of that page's messages to scroll to. Null stands for the very end. */
export function placeOf(anchor: Anchor, messages: Message[]) {
  if (anchor.at === 'latest') return null;
  const index =
    anchor.at === 'message'
      ? messages.findIndex(({ id }) => id === anchor.messageId)
      : messages.findIndex(({ id, outgoing }) => !outgoing && id > anchor.lastReadId);
  return index === -1 ? null : ({ index, align: anchor.at === 'message' ? 'center' : 'start' } as const);
}
