/** A timeline holds one unbroken stretch of its conversation. These grow and amend it, and never leave a gap. */
import type { Message, MessagePage, Transfer } from '../../src-main/api/contract';

export function withOlder(held: MessagePage, page: MessagePage): MessagePage {
  const firstId = held.messages[0]?.id ?? Number.POSITIVE_INFINITY;
  const older = page.messages.filter(({ id }) => id < firstId);
  return { ...held, messages: [...older, ...held.messages], hasOlder: page.hasOlder };
}

export function withNewer(held: MessagePage, page: MessagePage): MessagePage {
  const lastId = held.messages.at(-1)?.id ?? 0;
  const newer = page.messages.filter(({ id }) => id > lastId);
  return { ...held, messages: [...held.messages, ...newer], hasNewer: page.hasNewer };
}

/** A stretch that stops short of the present takes no new message: paging will reach it. */
export function withAdded(held: MessagePage, message: Message): MessagePage {
  return held.hasNewer ? held : withNewer(held, { ...held, messages: [message] });
}

export function withChanged(held: MessagePage, message: Message): MessagePage {
  return amend(held, message.id, () => message);
}

export function withTransfer(held: MessagePage, transfer: Transfer): MessagePage {
  return amend(held, transfer.id, (message) => ({ ...message, transfer }));
}

function amend(held: MessagePage, id: number, change: (message: Message) => Message): MessagePage {
  const index = held.messages.findLastIndex((message) => message.id === id);
  const message = held.messages[index];
  return message ? { ...held, messages: held.messages.with(index, change(message)) } : held;
}
