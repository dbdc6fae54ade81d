/**
 * A transfer is one stream: each file's bytes and then their SHA-256, in the manifest's order. So one
 * offset says how far it has come, and one chunk can carry hundreds of small files.
 */
import type { Entry } from './manifest';

export const DIGEST_BYTES = 32;

export interface StreamFile {
  /** Its index in the manifest. */
  entry: number;
  bytes: number;
  modified: number;
  /** Where it begins in the stream. */
  start: number;
}

/** The part of a chunk that belongs to one file. Both buffers are views into the chunk. */
export interface Slice {
  file: StreamFile;
  /** Where `content` begins in the file. */
  contentAt: number;
  content: Buffer;
  /** Where `digest` begins among the digest's 32 bytes. */
  digestAt: number;
  digest: Buffer;
  isLast: boolean;
}

export class StreamLayout {
  readonly files: StreamFile[] = [];
  readonly length: number = 0;

  constructor(entries: readonly Entry[]) {
    for (const [entry, { bytes, modified }] of entries.entries()) {
      if (bytes === null) continue;
      this.files.push({ entry, bytes, modified, start: this.length });
      this.length += bytes + DIGEST_BYTES;
    }
  }

  /** How many bytes of the files themselves lie before `offset`. */
  contentBefore(offset: number): number {
    const index = this.indexAt(offset);
    const file = this.files[index];
    return file ? Math.min(offset, file.start + file.bytes) - index * DIGEST_BYTES : 0;
  }

  /** Shares out a chunk that begins at `offset` and ends within the stream. */
  slices(offset: number, chunk: Buffer): Slice[] {
    const files = this.files.slice(this.indexAt(offset), this.indexAt(offset + chunk.length - 1) + 1);
    const view = (from: number, to: number) =>
      chunk.subarray(Math.max(0, from - offset), Math.max(0, to - offset));
    return files.map((file) => {
      const digestStart = file.start + file.bytes;
      return {
        file,
        contentAt: Math.min(file.bytes, Math.max(0, offset - file.start)),
        content: view(file.start, digestStart),
        digestAt: Math.max(0, offset - digestStart),
        digest: view(digestStart, digestStart + DIGEST_BYTES),
        isLast: digestStart + DIGEST_BYTES <= offset + chunk.length,
      };
    });
  }

  /** The last file that starts at or before `offset`. */
  private indexAt(offset: number): number {
    let [low, high] = [0, this.files.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((this.files[middle]?.start ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
