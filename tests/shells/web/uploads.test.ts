import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { addPeer, receive } from '../../support/devices';
import { openShell } from './open-shell';

test('a file whose connection breaks is dropped, and can be uploaded again', async () => {
  const { session, origin, cookie, request } = await openShell();
  const { peer, conversationId } = await addPeer(session);
  const { id } = JSON.parse((await request('/uploads', { cookie }, 'POST')).body);
  const uploads = dirname((await session.call('uploads.begin')).folder);
  const isOnDisk = () =>
    readdirSync(uploads, { recursive: true }).some((path) => path.endsWith('survey.bin'));
  const url = `${origin}/uploads/${id}/file?path=survey.bin`;
  const body = randomBytes(3_000_000);

  const broken = httpRequest(url, { method: 'PUT', headers: { cookie, 'content-length': body.length } });
  broken.on('error', () => {}).write(body.subarray(0, 1_000_000));
  await expect.poll(isOnDisk).toBe(true);
  broken.destroy();
  await expect.poll(isOnDisk).toBe(false);

  await fetch(url, { method: 'PUT', headers: { cookie }, body });
  await request(`/uploads/${id}/send?conversation=${conversationId}`, { cookie }, 'POST');
  expect(body.equals(readFileSync((await receive(peer, 'survey.bin')).path))).toBe(true);
});
