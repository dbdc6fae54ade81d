/** A folder as a zip archive that is written while it is read. */
import { lstat, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { ZipWriter } from '@zip.js/zip.js';
import { fileStream } from './file-stream';

/** Links and devices are left out. Nothing is compressed: the archive only crosses loopback. */
export function zipOf(folder: string): ReadableStream<Uint8Array> {
  let fail: (error: unknown) => void;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  const zip = new ZipWriter(writable, { level: 0, useWebWorkers: false });
  addFolder(zip, folder, basename(folder))
    .then(() => zip.close())
    // A broken stream makes a failed download, where an early end would pass for a whole archive.
    .catch((error: unknown) => fail(error));
  return readable;
}

async function addFolder(zip: ZipWriter<unknown>, folder: string, name: string): Promise<void> {
  await zip.add(name, undefined, { directory: true, lastModDate: (await stat(folder)).mtime });
  for (const child of await readdir(folder)) {
    const path = join(folder, child);
    const stats = await lstat(path);
    if (stats.isDirectory()) await addFolder(zip, path, `${name}/${child}`);
    if (stats.isFile()) {
      // The size tells the writer which entries need zip64.
      const content = { readable: fileStream(path), size: stats.size };
      await zip.add(`${name}/${child}`, content, { lastModDate: stats.mtime });
    }
  }
}
