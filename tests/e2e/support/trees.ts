import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

/** Contents by relative path. Null stands for an empty folder. */
type Tree = Record<string, string | null>;

export function writeTree(root: string, tree: Tree) {
  for (const [name, content] of Object.entries(tree)) {
    const path = join(root, name);
    mkdirSync(content === null ? path : dirname(path), { recursive: true });
    if (content !== null) writeFileSync(path, content);
  }
  return root;
}

export function readTree(root: string): Tree {
  const tree = {};
  for (const entry of readdirSync(root, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) tree[relative(root, path)] = readFileSync(path, 'utf8');
    else if (readdirSync(path).length === 0) tree[relative(root, path)] = null;
  }
  return tree;
}
