import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const locked = Object.entries(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages);

test('the lock file names no registry', () => {
  expect(locked.filter(([, { resolved }]) => resolved).map(([path]) => path)).toEqual([]);
});

test('every install script is either allowed or denied', () => {
  const names = locked
    .filter(([path, { hasInstallScript }]) => path && hasInstallScript)
    .map(([path]) => path.split('node_modules/').at(-1));

  expect(Object.keys(manifest.allowScripts)).toEqual(expect.arrayContaining(names));
});
