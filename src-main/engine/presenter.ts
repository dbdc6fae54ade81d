/** Joins what is stored with what is happening now into the model, and tells subscribers of changes. */
import type { Database } from '../storage/database';
import type { Conversation, EngineEvent, Message, Transfer } from './model';
import type { Roster } from './peers/roster';
import { conversations } from './store/conversations';
import { countIncomingAfter, type MessageRow, messages, messagesBefore } from './store/messages';
import { addressesOf, peers } from './store/peers';
import { type TransferRow, transferOf, transfers } from './store/transfers';
import { describeTransfer } from './transfers/describe';
import type { Meters } from './transfers/meters';

const PREVIEW_LENGTH = 200;

export class Presenter {
  private readonly listeners = new Set<(event: EngineEvent) => void>();

  constructor(
    private readonly db: Database,
    private readonly roster: Roster,
    private readonly meters: Meters,
  ) {}

  subscribe(listener: (event: EngineEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  emit(event: EngineEvent): void {
    // Later, so that a listener which calls back in never finds the engine in the middle of a step.
    for (const listener of this.listeners) queueMicrotask(() => listener(event));
  }

  conversation(id: number): Conversation {
    const { db, roster } = this;
    const row = conversations.get(db, id);
    const peer = peers.get(db, id);
    const { fingerprint, blocked, cleartextAllowed, dialect, isHallway } = peer;
    const [last] = messagesBefore(db, id, Number.MAX_SAFE_INTEGER, 1);
    return {
      ...row,
      online: roster.isOnline(id),
      peer: {
        fingerprint,
        blocked,
        cleartextAllowed,
        dialect,
        addresses: addressesOf(peer),
        problem: roster.problem(id),
      },
      can: { files: dialect === 'standard', folders: isHallway, pause: isHallway },
      unread: countIncomingAfter(db, id, row.lastReadId),
      last: last
        ? {
            id: last.id,
            outgoing: last.outgoing,
            text: last.text.slice(0, PREVIEW_LENGTH).toWellFormed(),
            date: last.date,
            isTransfer: transferOf(db, last.id) !== undefined,
          }
        : null,
    };
  }

  message({
    id,
    conversationId,
    outgoing,
    sender,
    recipient,
    text,
    date,
    state,
    problem,
  }: MessageRow): Message {
    const row = transferOf(this.db, id);
    const transfer = row ? this.transfer(row) : null;
    return {
      id,
      conversationId,
      outgoing,
      from: sender,
      to: recipient,
      text,
      date,
      state,
      problem,
      transfer,
    };
  }

  transfer(row: TransferRow): Transfer {
    return describeTransfer(
      row,
      conversations.get(this.db, row.conversationId).title,
      this.meters.get(row.id),
    );
  }

  conversationChanged(id: number): Conversation {
    const conversation = this.conversation(id);
    this.emit({ type: 'conversation', conversation });
    return conversation;
  }

  messageAdded(id: number): Message {
    const message = this.message(messages.get(this.db, id));
    this.conversationChanged(message.conversationId);
    this.emit({ type: 'message-added', message });
    return message;
  }

  messageChanged(id: number): Message {
    const message = this.message(messages.get(this.db, id));
    this.emit({ type: 'message-changed', message });
    return message;
  }

  offered(row: TransferRow): void {
    this.emit({ type: 'offer', transfer: this.transfer(row) });
  }

  transferChanged(id: number): Transfer {
    const transfer = this.transfer(transfers.get(this.db, id));
    this.emit({ type: 'transfer', transfer });
    return transfer;
  }
}
