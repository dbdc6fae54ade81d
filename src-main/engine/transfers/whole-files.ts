/** Transfers with a peer that knows only the document. Each holds its connection until it has ended. */
import { randomUUID } from 'node:crypto';
import { Failure } from '../../failure';
import { peerLimits } from '../../peer/limits';
import type { PlainFile, PlainLink } from '../../peer/plain-link';
import { Staging } from '../../peer/transfer/staging';
import { receiveWholeFile, sendWholeFile } from '../../peer/transfer/whole-file';
import { fileFailure, withPath } from '../../storage/file-failure';
import type { Core } from '../core';
import { isOpen, type TransferRow } from '../store/transfers';
import type { Ledger } from './ledger';
import type { Runs } from './runs';

export class WholeFiles {
  /** For each transfer that holds a connection: what to do when the user has acted on it. */
  private readonly reactions = new Map<number, (row: TransferRow) => void>();

  constructor(
    private readonly core: Core,
    private readonly ledger: Ledger,
    private readonly runs: Runs,
  ) {}

  changed(row: TransferRow): void {
    this.reactions.get(row.id)?.(row);
  }

  async send(link: PlainLink, row: TransferRow): Promise<void> {
    const { id, path, name, bytes, isFolder } = row;
    if (!path || isFolder) {
      throw new Failure('unsupported', 'This peer takes single files only.', { subject: name });
    }
    this.ledger.change(id, { phase: 'accepted' });
    await this.move(link, id, async (signal) => {
      await withPath(path, () => sendWholeFile(link, { path, name, bytes }, this.ledger.watch(id, signal)));
      this.ledger.complete(row);
    });
  }

  /** The file stays unread until the user has answered, and so does all that follows it. */
  async receive(link: PlainLink, conversationId: number, file: PlainFile): Promise<void> {
    const terms = { isFolder: false, fileCount: 1, bytes: file.bytes, digest: null, manifestBytes: 0 };
    const offered = this.ledger.createIncoming({ conversationId, uid: randomUUID() }, file.name, terms);
    this.core.presenter.offered(offered);

    const row = await this.answerTo(offered.id);
    if (row.phase === 'accepted' && row.staging) await this.store(link, row, new Staging(row.staging), file);
    // The protocol has no way to say no. A small file is here already; a large one is cut off.
    else if (file.bytes > peerLimits.readAheadBytes) link.wire.abort();
  }

  private async answerTo(id: number): Promise<TransferRow> {
    const { tasks, timing } = this.core;
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const timer = setTimeout(resolve, timing.answerMs);
    tasks.signal.addEventListener('abort', resolve);
    this.reactions.set(id, resolve);
    if (!tasks.signal.aborted) await promise;
    clearTimeout(timer);
    tasks.signal.removeEventListener('abort', resolve);
    this.reactions.delete(id);

    const row = this.ledger.get(id);
    if (row.phase !== 'offered') return row;
    return this.ledger.fail(
      id,
      new Failure('expired', `${row.name} was not answered in time.`, { subject: row.name }),
    );
  }

  private store(link: PlainLink, row: TransferRow, staging: Staging, file: PlainFile): Promise<void> {
    return this.runs.queue(row.id, () =>
      this.move(link, row.id, async (signal) => {
        await receiveWholeFile(file, staging, this.ledger.watch(row.id, signal));
        await this.ledger.place(row, staging);
      }).catch(async (error: unknown) => {
        const failure = fileFailure(error, staging.destination);
        // Nothing can finish half a file here. Only a full disk, which is no fault of the file's, keeps it.
        if (failure.kind !== 'disk-full') await staging.remove().catch(() => {});
        this.ledger.fail(row.id, failure);
        link.wire.abort();
      }),
    );
  }

  /** Runs `work`, and closes the connection under it if the user cancels. */
  private async move(
    link: PlainLink,
    id: number,
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const cancel = new AbortController();
    const react = (row: TransferRow) => {
      if (isOpen(row)) return;
      cancel.abort();
      link.wire.abort();
    };
    this.reactions.set(id, react);
    react(this.ledger.get(id));
    await work(cancel.signal).finally(() => this.reactions.delete(id));
  }
}
