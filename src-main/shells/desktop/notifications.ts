/** One notification per conversation, for the newest thing that came while the user was elsewhere. */
import { Notification } from 'electron';
import type { Client, Message } from '../../api/contract';
import type { MainWindow } from './main-window';
import type { Words } from './words';

/** Counts code points, so that the cut splits none. */
const OVERLONG = /^(.{200}).+/su;

export function notify(
  client: Client,
  window: MainWindow,
  words: () => Words,
  isWanted: () => boolean,
): void {
  // Holding them also keeps their click handlers from being collected.
  const shown = new Map<number, Notification>();

  const withdraw = (conversationId: number) => {
    shown.get(conversationId)?.close();
    shown.delete(conversationId);
  };

  const announce = (message: Message) => {
    const { conversationId, from } = message;
    withdraw(conversationId);
    const notification = new Notification({ title: from, body: asPlainText(bodyOf(message, words())) });
    notification.on('click', () => window.show({ type: 'open-conversation', conversationId }));
    shown.set(conversationId, notification);
    notification.show();
  };

  client.subscribe((event) => {
    if (event.type === 'conversation' && event.conversation.unread === 0) withdraw(event.conversation.id);
    // An offer is a message too. Its own event would announce it again at every reconnection.
    if (event.type !== 'message-added' || event.message.outgoing) return;
    if (isWanted() && !window.isFocused && Notification.isSupported()) announce(event.message);
  });
}

function bodyOf({ text, transfer }: Message, words: Words): string {
  const preview = text.replace(OVERLONG, '$1…');
  if (!transfer) return preview;
  return transfer.isFolder ? words.offersFolder(preview) : words.offersFile(preview);
}

/** Linux's notification servers read the body, though not the title, as markup. */
function asPlainText(body: string): string {
  if (process.platform !== 'linux') return body;
  return body.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
