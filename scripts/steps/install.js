import { asSetUp, readJson, run } from './run.js';

/** Compares the lock file with npm's own record of what it put in node_modules. */
function isInstalled() {
  try {
    const installed = readJson('node_modules', '.package-lock.json').packages;
    return Object.entries(readJson('package-lock.json').packages).every(
      ([path, { version, optional }]) =>
        path === '' || (path in installed ? installed[path].version === version : optional),
    );
  } catch {
    return false;
  }
}

export function install() {
  if (isInstalled()) return;
  console.error('Installing dependencies…');
  // Not `npm ci`, which would delete the Node that may be running this. Warnings about the engine are
  // left out: the packages that want a newer Node get one.
  const command = 'npm install --no-save --include=dev --include=optional --loglevel=error';
  if (!run(command, [], { ...asSetUp, shell: true })) {
    throw new Error('The dependencies could not be installed.');
  }
}
