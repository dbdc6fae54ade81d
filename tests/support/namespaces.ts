/** Machines and cables that exist only for one test. Nothing sent on them can reach a real network. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** A network namespace lasts as long as the process in it, and that as long as its standard input. */
async function hold([program, ...args]) {
  const holder = spawn(program, [...args, 'sh', '-c', 'ip link set lo up && echo ready && exec cat']);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');

  /** Put before a command, it runs the command on this machine. */
  const prefix = ['nsenter', '--target', String(holder.pid), '--user', '--net', '--preserve-credentials'];
  const exec = (...command) =>
    execFileSync(prefix[0], [...prefix.slice(1), ...command], { encoding: 'utf8' });
  return { pid: holder.pid, prefix, exec, ip: (words) => exec('ip', ...words.split(' ')) };
}

export async function machines(count) {
  const all = [await hold(['unshare', '-Urn'])];
  while (all.length < count) all.push(await hold([...all[0].prefix, 'unshare', '-n']));
  return all;
}

/** Gives both machines an interface called `name`, with the addresses `.1` and `.2` of that /24. */
export function cable(one, other, name, network) {
  one.ip(`link add ${name} type veth peer name ${name} netns ${other.pid}`);
  for (const [index, machine] of [one, other].entries()) {
    machine.ip(`address add ${network}.${index + 1}/24 dev ${name}`);
    machine.ip(`link set ${name} up`);
  }
}
