/** Where the process that runs a profile's engine waits for others. Only its user can read the token. */
import { randomBytes } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { readIfPresent, writePrivateFile } from '../../storage/files';

const controlAddress = z.object({ path: z.string(), token: z.string() });
export type ControlAddress = z.infer<typeof controlAddress>;

/** macOS allows 104 bytes for a socket's path, and Linux 108. */
const SOCKET_PATH_BYTES = 100;

const fileIn = (profile: string) => join(profile, 'control.json');

export function newControlAddress(profile: string): ControlAddress {
  const token = randomBytes(32).toString('hex');
  const name = `hallway-${randomBytes(8).toString('hex')}`;
  if (process.platform === 'win32') return { path: `\\\\.\\pipe\\${name}`, token };
  const inProfile = join(profile, 'control.sock');
  return {
    path: Buffer.byteLength(inProfile) <= SOCKET_PATH_BYTES ? inProfile : join(tmpdir(), name),
    token,
  };
}

export function publishControlAddress(profile: string, address: ControlAddress): Promise<void> {
  return writePrivateFile(fileIn(profile), JSON.stringify(address));
}

export async function readControlAddress(profile: string): Promise<ControlAddress> {
  return controlAddress.parse(JSON.parse((await readIfPresent(fileIn(profile))) ?? ''));
}
