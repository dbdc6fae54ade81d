/** Waits for what a command has put in the outbox to arrive. */
import type { Client, Conversation, Message, Transfer } from '../../api/contract';
import { Failure } from '../../failure';
import { formatBytes, status } from './output';

/** When a new link replaces an old one, the peer is away for a moment. */
const AWAY_MS = 1_000;

/** Resolves with the message, or the transfer's message, once it has arrived. Rejects with why it has not. */
export async function arrival(
  { call, subscribe }: Client,
  id: number,
  conversationId: number,
): Promise<Message> {
  let wake = () => {};
  const unsubscribe = subscribe(() => wake());
  let awaySince: number | undefined;
  try {
    for (;;) {
      const changed = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const conversation = await call('conversations.get', { id: conversationId });
      const message = await call('messages.get', { id });
      if (hasArrived(message, conversation)) return message;

      awaySince = conversation.online ? undefined : (awaySince ?? performance.now());
      if (awaySince !== undefined && performance.now() - awaySince > AWAY_MS) throw lost(conversation);
      const timer = setTimeout(wake, AWAY_MS / 2);
      await changed;
      clearTimeout(timer);
    }
  } finally {
    unsubscribe();
    status('');
  }
}

function hasArrived({ transfer, state, problem }: Message, { title }: Conversation): boolean {
  const failure = transfer ? transfer.problem : problem;
  if (failure) throw Failure.from(failure);
  if (!transfer) return state === 'sent' || state === 'delivered';
  if (transfer.state === 'declined') {
    throw new Failure('refused-by-peer', `${title} declined ${transfer.name}.`);
  }
  if (transfer.state === 'cancelled') throw new Failure('refused-by-peer', `${transfer.name} was cancelled.`);
  status(progressOf(transfer));
  return transfer.state === 'done';
}

function progressOf({ state, name, peerName, bytes, bytesDone, bytesPerSecond }: Transfer): string {
  if (state === 'offered') return `Waiting for ${peerName} to accept ${name}`;
  const pace =
    bytesPerSecond > 0
      ? `${formatBytes(bytesPerSecond)}/s, ${Math.ceil((bytes - bytesDone) / bytesPerSecond)} s left`
      : state;
  return `${formatBytes(bytesDone)} of ${formatBytes(bytes)}, ${pace}: ${name}`;
}

function lost({ title }: Conversation): Failure {
  return new Failure(
    'connection-lost',
    `The connection to ${title} was lost. Run this command again to go on.`,
  );
}
