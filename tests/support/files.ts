import { createCipheriv, createHash } from 'node:crypto';
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

export const MIB = 1024 * 1024;

/** The same bytes at every run, with no two blocks alike, so that one out of place shows. */
export function noise(bytes, seed = 0) {
  return createCipheriv('aes-128-ctr', Buffer.alloc(16, seed), Buffer.alloc(16)).update(Buffer.alloc(bytes));
}

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

export async function sha256Of(path) {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: MIB })) hash.update(chunk);
  return hash.digest('hex');
}

const entriesOf = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return { path, name: relative(folder, path).replaceAll(sep, '/'), isFolder: entry.isDirectory() };
  });

/** In the form that `folderWith` takes. */
export function contentsOf(folder, read = String) {
  return Object.fromEntries(
    entriesOf(folder).map(({ path, name, isFolder }) =>
      isFolder ? [`${name}/`, ''] : [name, read(readFileSync(path))],
    ),
  );
}

export function bytesUnder(folder) {
  const sizeOf = ({ path, isFolder }) =>
    isFolder ? 0 : (statSync(path, { throwIfNoEntry: false })?.size ?? 0);
  return entriesOf(folder).reduce((sum, entry) => sum + sizeOf(entry), 0);
}
