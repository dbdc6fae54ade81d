import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { folderWith } from './devices';

/** The built `hallway` command with a home of its own, and with no display or browser unless `env` gives one. */
export function startCommand(args, { env = {}, prefix = [] } = {}) {
  const home = folderWith();
  const [program, ...rest] = [...prefix, process.execPath, resolve('bin/hallway.js'), ...args];
  const child = spawn(program, rest, { env: { HOME: home, XDG_DOWNLOAD_DIR: home, PATH: home, ...env } });
  const ended = once(child, 'close').then(([code]) => code);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });

  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].on('data', (data) => {
      output[name] += data;
    });
  }

  const link = async () => {
    await expect.poll(() => output).toMatchObject({ stdout: expect.stringContaining('\n') });
    return output.stdout.match(/http:[^\s"]+/)[0];
  };
  return { child, ended, output, link };
}
