import { join } from 'node:path';

/** Holds wherever this module is bundled, because the build puts every chunk directly in out/main. */
const root = join(import.meta.dirname, '..', '..');

/** Where the parts of a build lie, in a clone, in an installed package and in app.asar alike. */
export const built = {
  root,
  renderer: join(root, 'out', 'renderer'),
  preload: join(root, 'out', 'preload', 'preload.cjs'),
  resources: join(root, 'resources'),
} as const;
