/** A connection to a peer that knows the MINET document and no more. Nothing on it is acknowledged. */
import { decodeText } from '../formats/text-encoding';
import { percentDecode, percentEncode } from '../protocols/minet/head';
import type { Wire } from './wire';

export interface PlainFile {
  name: string;
  bytes: number;
  /** Whatever is left unread of it is passed over on the way to the next message. */
  content: AsyncIterable<Buffer>;
}

export type PlainMessage = { from: string } & (
  | { kind: 'text'; text: string }
  | { kind: 'file'; file: PlainFile }
  | { kind: 'beat' | 'leave' }
);

export class PlainLink {
  readonly kind = 'plain';

  constructor(readonly wire: Wire) {}

  async sendText(text: string): Promise<void> {
    this.wire.send(new Map([['content-type', 'text/plain; charset=utf-8']]), Buffer.from(text));
    await this.wire.flushed();
  }

  sendFile({ name, bytes, content }: PlainFile): Promise<void> {
    const headers = new Map([
      ['content-type', 'application/octet-stream'],
      ['file-name', percentEncode(name)],
      ['file-length', String(bytes)],
    ]);
    return this.wire.stream(headers, bytes, content);
  }

  /** Rejects with the reason when the connection is over. */
  async next(): Promise<PlainMessage> {
    for (;;) {
      const frame = await this.wire.next();
      if (frame.type === 'file') {
        const { head, bytes } = frame;
        const name = percentDecode(head.headers.get('file-name') ?? '') || 'file';
        return { kind: 'file', from: head.name, file: { name, bytes, content: this.content(bytes) } };
      }
      if (frame.type !== 'message') continue;

      const { head, body } = frame;
      if (head.command === 'BEAT') return { kind: 'beat', from: head.name };
      if (head.command === 'LEAVE') return { kind: 'leave', from: head.name };
      if (head.command === 'P2PMESSAGE' && body.length > 0) {
        return { kind: 'text', from: head.name, text: decodeText(body, head.headers.get('content-type')) };
      }
    }
  }

  private async *content(bytes: number): AsyncGenerator<Buffer> {
    for (let remaining = bytes; remaining > 0; ) {
      const frame = await this.wire.next();
      if (frame.type !== 'file-data') return;
      remaining -= frame.data.length;
      yield frame.data;
    }
  }
}
