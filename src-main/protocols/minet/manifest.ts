/**
 * The list of what a transfer holds: a line of JSON per entry, the root first. An entry names its
 * parent by index, so no path ever crosses the wire, and no receiver has to take one apart.
 */
import { z } from 'zod';
import { malformed } from '../malformed';
import { minetLimits } from './limits';

export interface Entry {
  /** The index of an earlier folder; -1 for the root. */
  parent: number;
  name: string;
  /** Null for a folder. */
  bytes: number | null;
  /** Milliseconds since 1970. */
  modified: number;
}

const row = z.tuple([z.int(), z.string().max(1024), z.int().nonnegative().nullable(), z.int()]);

export function encodeManifest(entries: readonly Entry[]): Buffer {
  const lines = entries.map(({ parent, name, bytes, modified }) =>
    JSON.stringify([parent, name, bytes, modified]),
  );
  return Buffer.from(`${lines.join('\n')}\n`);
}

/** Cuts a manifest after whole lines, into pages that each cost the receiver a few milliseconds. */
export function* manifestPages(manifest: Buffer): Generator<Buffer> {
  const pageBytes = 32 * 1024;
  for (let start = 0; start < manifest.length; ) {
    const end = manifest.indexOf('\n', start + pageBytes) + 1 || manifest.length;
    yield manifest.subarray(start, end);
    start = end;
  }
}

export class ManifestDecoder {
  readonly entries: Entry[] = [];
  private readonly depths: number[] = [];

  push(page: Buffer): void {
    for (const line of page.toString().split('\n')) {
      if (line) this.add(parseEntry(line));
    }
  }

  private add(entry: Entry): void {
    const isRoot = this.entries.length === 0;
    const fits = isRoot ? entry.parent === -1 : this.entries[entry.parent]?.bytes === null;
    if (!fits) throw malformed('a file that is in no folder');
    const depth = (this.depths[entry.parent] ?? -1) + 1;
    if (depth > minetLimits.folderDepth) throw malformed(`folders more than ${minetLimits.folderDepth} deep`);
    if (this.entries.length === minetLimits.manifestEntries) {
      throw malformed(`more than ${minetLimits.manifestEntries} files and folders in one transfer`);
    }
    this.entries.push(entry);
    this.depths.push(depth);
  }
}

function parseEntry(line: string): Entry {
  try {
    const [parent, name, bytes, modified] = row.parse(JSON.parse(line));
    return { parent, name, bytes, modified };
  } catch {
    throw malformed('a list of files that cannot be read');
  }
}
