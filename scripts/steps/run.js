/** Running other programs from the npm scripts, which begin on any Node and with nothing installed. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { modernNode } from '../../bin/modern-node.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

export function readJson(...path) {
  return JSON.parse(readFileSync(join(root, ...path), 'utf8'));
}

/** Set-up talks on standard error, which leaves standard output to the app's `--json`. */
export const asSetUp = { stdio: ['ignore', 2, 2] };

/** Returns whether the program succeeded. */
export function run(program, args, options = {}) {
  return spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** Runs a script on a Node that is new enough, which is also the `node` of whatever that starts. */
export function runScript(script, args, { env, ...options } = {}) {
  const node = modernNode();
  const PATH = [dirname(node), process.env.PATH].join(delimiter);
  return run(node, [join(root, script), ...args], { ...options, env: { ...process.env, PATH, ...env } });
}

/** Runs a package's command by its script, since on Windows the wrapper in .bin would need a shell. */
export function runTool(packageName, args, options) {
  const { bin } = readJson('node_modules', packageName, 'package.json');
  const [script] = typeof bin === 'string' ? [bin] : Object.values(bin);
  return runScript(join('node_modules', packageName, script), args, options);
}

/** Runs a script's steps. One that fails ends it with a sentence, and no stack trace. */
export function steps(work) {
  try {
    work();
  } catch (error) {
    console.error(error.message);
    process.exit(1);
  }
}
