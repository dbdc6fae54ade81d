import type { Client, Transfer } from '../../api/contract';
import { Failure } from '../../failure';

/** A transfer whose whole file or folder this device has. */
export async function transferOnDisk(client: Client, id: number): Promise<Transfer & { path: string }> {
  const transfer = await client.call('transfers.get', { id });
  const { path, name } = transfer;
  if (!path) throw new Failure('not-found', `${name} is not on this device.`, { subject: name });
  return { ...transfer, path };
}
