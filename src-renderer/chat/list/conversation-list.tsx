import { type KeyboardEvent, useEffect, useEffectEvent, useRef } from 'react';
import { useTranslation } from 'react-i18next';
import { Virtualizer, type VirtualizerHandle } from 'virtua';
import type { Conversation } from '../../../src-main/api/contract';
import { useNavigation } from '../../navigation/navigation';
import { ConversationRow } from './conversation-row';

/** One tab stop. The arrow keys move within it, and Enter opens. */
export function ConversationList({ conversations }: { conversations: Conversation[] }) {
  const { t } = useTranslation();
  const { route, openConversation } = useNavigation();
  const list = useRef<VirtualizerHandle>(null);
  const openIndex = conversations.findIndex(({ id }) => id === route.conversationId);
  const tabStop = Math.max(openIndex, 0);

  // Only on opening: a row that moves because someone else wrote should not drag the list along.
  const showOpenRow = useEffectEvent(() => {
    if (openIndex >= 0) list.current?.scrollToIndex(openIndex, { align: 'nearest' });
  });
  useEffect(() => {
    if (route.conversationId) showOpenRow();
  }, [route.conversationId]);

  if (conversations.length === 0) {
    return (
      <p className="flex-1 text-balance px-6 py-8 text-center text-[13px] text-muted">{t('list.empty')}</p>
    );
  }
  return (
    <nav aria-label={t('list.label')} onKeyDown={moveFocus} className="min-h-0 flex-1 overflow-y-auto px-2">
      <Virtualizer ref={list} as="ul" item="li" data={conversations} keepMounted={[tabStop]}>
        {(conversation, index) => (
          <ConversationRow
            key={conversation.id}
            conversation={conversation}
            aria-current={index === openIndex || undefined}
            tabIndex={index === tabStop ? 0 : -1}
            onClick={() => openConversation(conversation.id)}
          />
        )}
      </Virtualizer>
    </nav>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step || event.altKey) return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll('button')];
  rows[rows.findIndex((row) => row.matches(':focus')) + step]?.focus();
}
