import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const neededVersion = 24;

/** The path of a Node that is new enough: this one, or that of the optional `node` package. */
export function modernNode() {
  if (Number.parseInt(process.versions.node, 10) >= neededVersion) return process.execPath;
  const installed = installedNode();
  if (installed) return installed;
  throw new Error(
    `Hallway needs Node ${neededVersion} or later, and this is ${process.versions.node}. Install a newer Node, ` +
      'or install Hallway again with optional dependencies and the install script of "node" allowed.',
  );
}

function installedNode() {
  try {
    const folder = dirname(createRequire(import.meta.url).resolve('node/package.json'));
    const binary = join(folder, 'bin', process.platform === 'win32' ? 'node.exe' : 'node');
    return existsSync(binary) ? binary : undefined;
  } catch {
    return undefined;
  }
}
