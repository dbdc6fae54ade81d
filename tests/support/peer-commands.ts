/** The built command as real processes, read the way that a script would read it. */
import { expect } from 'vitest';
import { startCommand } from './command';
import { folderWith } from './devices';

const env = { PATH: process.env.PATH };

export function start(args, prefix = []) {
  const command = startCommand([...args, '--json'], { prefix, env });
  const lines = () =>
    command.output.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const result = command.ended.then((code) => ({ code, lines: lines(), stderr: command.output.stderr }));
  const kill = () => {
    command.child.kill('SIGKILL');
    return command.ended;
  };
  return { ...command, lines, result, kill };
}

export const run = (args, prefix = []) => start(args, prefix).result;

export async function startListener({
  name = 'Galley',
  profile = folderWith(),
  into = folderWith(),
  port = 0,
  flags = [],
  prefix = [],
} = {}) {
  const accept = into ? ['--accept-into', into] : [];
  const command = start(
    ['peer', 'listen', '--name', name, '--profile', profile, '--port', String(port), ...accept, ...flags],
    prefix,
  );
  await expect.poll(() => command.output).toMatchObject({ stdout: expect.stringContaining('\n') });
  const [ready] = command.lines();
  return { ...command, ready, profile, into, port: ready.port, address: `127.0.0.1:${ready.port}` };
}

export function startSender(address, args, profile = folderWith()) {
  return start(['peer', 'send', address, '--name', 'Bridge', '--profile', profile, ...args]);
}

export const send = (address, args, profile?) => startSender(address, args, profile).result;

/** A failure is a non-zero exit and one sentence on standard error. */
export const failure = (cause) => ({
  code: 1,
  lines: [],
  stderr: expect.stringMatching(new RegExp(`^.*${cause}.*\n$`)),
});
