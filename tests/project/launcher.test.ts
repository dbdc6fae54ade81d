/** The launcher in a package of its own, around a command that only reports how it was run. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'hallway-launcher-'));
  cpSync('bin', join(folder, 'bin'), { recursive: true });
  for (const path of ['out/main', 'node_modules/node/bin']) {
    mkdirSync(join(folder, path), { recursive: true });
  }
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}');
  writeFileSync(join(folder, 'node_modules/node/package.json'), '{}');
  symlinkSync(process.execPath, join(folder, 'node_modules/node/bin/node'));
});

afterEach(() => rmSync(folder, { recursive: true }));

/** Runs `command` through the launcher, which is told that its Node has that version. */
function launch(version, command, args = []) {
  if (command) writeFileSync(join(folder, 'out/main/cli.js'), command);
  const pretence = join(folder, 'pretence.js');
  writeFileSync(
    pretence,
    `Object.defineProperty(process.versions, 'node', { value: '${version}' }); await import('./bin/hallway.js');`,
  );
  const launcher = spawn(process.execPath, [pretence, ...args]);
  onTestFinished(() => void launcher.kill('SIGKILL'));
  return launcher;
}

async function outcome(launcher) {
  const [stdout, stderr, [code, signal]] = await Promise.all([
    text(launcher.stdout),
    text(launcher.stderr),
    once(launcher, 'close'),
  ]);
  return { stdout, stderr, code, signal };
}

const idle = 'setTimeout(() => {}, 600_000); console.log("up");';

describe.skipIf(process.platform === 'win32')('the launcher', () => {
  test('runs the command itself on a new Node, and in a child on an old one', async () => {
    const command = 'console.log(JSON.stringify({ pid: process.pid, parent: process.ppid }))';
    const onNew = launch('24.0.0', command);
    expect(JSON.parse((await outcome(onNew)).stdout).pid).toBe(onNew.pid);
    const onOld = launch('20.20.0', command);
    expect(JSON.parse((await outcome(onOld)).stdout).parent).toBe(onOld.pid);
  });

  test('passes on arguments, the three streams and the exit code', async () => {
    const args = ['--text', 'two words; $HOME "会议"', ''];
    const launcher = launch(
      '20.20.0',
      'console.error(JSON.stringify(process.argv.slice(2))); process.stdin.pipe(process.stdout); process.exitCode = 7;',
      args,
    );
    launcher.stdin.end('from standard input');

    expect(await outcome(launcher)).toEqual({
      stdout: 'from standard input',
      stderr: `${JSON.stringify(args)}\n`,
      code: 7,
      signal: null,
    });
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('lets the command answer %s', async (signal) => {
    const launcher = launch('20.20.0', `process.on('${signal}', () => process.exit(3)); ${idle}`);
    await once(launcher.stdout, 'data');
    launcher.kill(signal);

    expect(await once(launcher, 'close')).toEqual([3, null]);
  });

  test.each(['SIGTERM', 'SIGKILL'])('ends by %s, and leaves no command behind', async (signal) => {
    const launcher = launch('20.20.0', idle);
    await once(launcher.stdout, 'data');
    launcher.kill(signal);

    // The streams close only when the command, which shares them, has ended too.
    expect(await once(launcher, 'close')).toEqual([null, signal]);
  });

  test('says which Node it needs when there is none', async () => {
    rmSync(join(folder, 'node_modules/node/bin/node'));

    expect(await outcome(launch('20.20.0', idle))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Hallway needs Node 24 or later, and this is 20\.20\.0\..*\n$/),
    });
  });

  test('says how to build when there is no build', async () => {
    expect(await outcome(launch('24.0.0'))).toMatchObject({
      code: 1,
      stderr: 'Hallway has not been built. Run "npm run build" in its folder.\n',
    });
  });
});
