import { createReadStream } from 'node:fs';

async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}

/** Opens the file at the first read, and closes it at the end or when the reader gives up. */
export function fileStream(path: string): ReadableStream<Uint8Array> {
  return ReadableStream.from(chunksOf(path));
}
