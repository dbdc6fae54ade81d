/** Writes chunks of a transfer's stream into its staging folder, and checks each file as it ends. */
import { mkdir, open, rename, rm } from 'node:fs/promises';
import type { Entry } from '../../protocols/minet/manifest';
import { DIGEST_BYTES, type Slice, type StreamFile, StreamLayout } from '../../protocols/minet/stream-layout';
import { statIfPresent, syncFolder } from '../../storage/files';
import { digestMismatch, HashedFile } from './hashed-file';
import { inParallel } from './in-parallel';
import type { LocalNames } from './safe-names';
import { pathOf } from './scan';
import type { Staging } from './staging';

export class StreamWriter implements AsyncDisposable {
  readonly layout: StreamLayout;
  private readonly folders: number[];
  private readonly opened = new Map<StreamFile, { part: HashedFile; expected: Buffer }>();

  constructor(
    private readonly staging: Staging,
    private readonly entries: readonly Entry[],
    private readonly names: LocalNames,
    private readonly signal: AbortSignal,
  ) {
    this.layout = new StreamLayout(entries);
    this.folders = entries.flatMap(({ bytes }, index) => (bytes === null ? index : []));
  }

  /** Makes the folders, and returns the offset of the first byte that is missing. */
  async prepare(): Promise<number> {
    for (const folder of this.folders) {
      this.signal.throwIfAborted();
      await mkdir(this.pathOf(folder), { recursive: true });
    }
    for (const { entry, start, bytes } of this.layout.files) {
      this.signal.throwIfAborted();
      if (await statIfPresent(this.pathOf(entry))) continue;
      const arrived = (await statIfPresent(this.staging.part(entry)))?.size ?? 0;
      return start + (arrived <= bytes ? arrived : 0);
    }
    return this.layout.length;
  }

  /** Each chunk must follow the one before. */
  async write(offset: number, chunk: Buffer): Promise<void> {
    await inParallel(this.layout.slices(offset, chunk), (slice) => this.store(slice));
  }

  async finish(): Promise<void> {
    await inParallel(this.folders, (folder) => syncFolder(this.pathOf(folder)));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(Array.from(this.opened.values(), ({ part }) => part.handle.close()));
  }

  private async store({ file, content, contentAt, digest, digestAt, isLast }: Slice): Promise<void> {
    const { part, expected } = this.opened.get(file) ?? (await this.open(file, contentAt));
    await part.catchUp(contentAt, this.signal);
    await part.write(content);
    digest.copy(expected, digestAt);
    if (!isLast) return;

    const isWhole = part.digest().equals(expected);
    if (isWhole) {
      // Some file systems cannot keep a date, and a file is worth having without it.
      await part.handle.utimes(new Date(file.modified), new Date(file.modified)).catch(() => {});
      await part.handle.sync();
    }
    this.opened.delete(file);
    await part.handle.close();
    if (isWhole) return rename(part.path, this.pathOf(file.entry));

    await rm(part.path);
    throw digestMismatch(this.entries[file.entry]?.name ?? '');
  }

  private async open(file: StreamFile, position: number) {
    const path = this.staging.part(file.entry);
    const part = new HashedFile(await open(path, position > 0 ? 'r+' : 'w'), path);
    const opened = { part, expected: Buffer.alloc(DIGEST_BYTES) };
    this.opened.set(file, opened);
    return opened;
  }

  private pathOf(entry: number): string {
    return pathOf(this.staging.content, this.names.entries, entry);
  }
}
