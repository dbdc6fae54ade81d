/** Text that has been typed and not yet sent. It is held here, so it outlives its composer and a lost connection. */
import type { Client, Conversation, ViewCall } from '../../../src-main/api/contract';
import { viewLimits } from '../../limits';
import { requiredContext } from '../../state/required-context';
import { Store } from '../../state/store';

const SAVE_DELAY_MS = 300;

export class Drafts {
  private readonly texts = new Map<number, Store<string>>();
  private readonly unsaved = new Set<number>();
  /** The last failed send of each conversation. It may have got through, so its resend takes the same key. */
  private readonly inDoubt = new Map<number, { text: string; key: string }>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly client: Client<ViewCall>) {
    client.subscribe(({ type }) => type === 'reset' && this.save());
  }

  of({ id, draft }: Pick<Conversation, 'id' | 'draft'>): Store<string> {
    const text = this.texts.get(id) ?? new Store(draft);
    this.texts.set(id, text);
    return text;
  }

  write(id: number, text: string): void {
    this.of({ id, draft: text }).set(text);
    this.unsaved.add(id);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.save(), SAVE_DELAY_MS);
  }

  /** What cannot be saved now is tried again with the next save. */
  save(): void {
    const ids = [...this.unsaved];
    this.unsaved.clear();
    for (const id of ids) {
      const draft = this.read(id).slice(0, viewLimits.textLength);
      this.client.call('conversations.update', { id, draft }).catch(() => this.unsaved.add(id));
    }
  }

  /** Empties the draft at once. If the send fails, its text comes back, above anything typed since. */
  async send(conversationId: number): Promise<void> {
    const text = this.read(conversationId);
    const earlier = this.inDoubt.get(conversationId);
    const key = earlier?.text === text ? earlier.key : crypto.randomUUID();
    this.inDoubt.delete(conversationId);
    this.write(conversationId, '');
    try {
      await this.client.call('messages.send', { conversationId, text, key });
      this.save();
    } catch (error) {
      this.inDoubt.set(conversationId, { text, key });
      this.write(conversationId, [text, this.read(conversationId)].filter(Boolean).join('\n'));
      throw error;
    }
  }

  private read(id: number): string {
    return this.texts.get(id)?.get() ?? '';
  }
}

export const [DraftsContext, useDrafts] = requiredContext<Drafts>('Drafts');
