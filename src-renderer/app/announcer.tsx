import { useEffect, useState } from 'react';
import { countUnread } from '../data/conversation-list';
import { useAppState, useConversations } from '../data/queries';
import { useAppEvent } from '../data/use-app-event';
import { useHost } from '../host/host';
import { isolate } from '../i18n/bidi';
import { useNavigation } from '../navigation/navigation';
import { browserPermission } from '../settings/notification-permission';
import { hasAttention } from '../state/attention';

const EXCERPT_LENGTH = 200;

/** Tells of what arrives: in the title, to a screen reader and, where no shell does so, in a notification. */
export function Announcer() {
  const { desktop } = useHost();
  const { openConversation } = useNavigation();
  const wantsNotifications = useAppState().data?.settings.notifications;
  const unread = countUnread(useConversations().data ?? []);
  const [latest, setLatest] = useState('');

  useEffect(() => {
    document.title = unread > 0 && !desktop ? `(${unread}) Hallway` : 'Hallway';
  }, [unread, desktop]);

  useAppEvent((event) => {
    if (event.type !== 'message-added' || event.message.outgoing) return;
    const { from, text, conversationId } = event.message;
    const body = text.slice(0, EXCERPT_LENGTH);
    setLatest(`${isolate(from)}: ${body}`);

    if (desktop || !wantsNotifications || browserPermission() !== 'granted' || hasAttention()) return;
    const notification = new Notification(isolate(from), { body, tag: `conversation-${conversationId}` });
    notification.onclick = () => {
      window.focus();
      openConversation(conversationId);
    };
  });

  return (
    <p aria-live="polite" className="sr-only">
      {latest}
    </p>
  );
}
