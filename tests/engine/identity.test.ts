import { X509Certificate } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { expect, test } from 'vitest';
import { createCredentials } from '../../src-main/net/credentials';
import { link, linkedPair, say, startEngine } from '../support/engines';
import { p2p, plainListener, plainPeer, serve, watch } from '../support/raw';

test('a device’s fingerprint is its certificate’s SHA-256, and its key is private and lasting', async () => {
  const bridge = await startEngine('Bridge');
  const path = join(bridge.profile, 'identity.pem');
  expect(new X509Certificate(readFileSync(path)).fingerprint256.replaceAll(':', '').toLowerCase()).toBe(
    bridge.fingerprint,
  );
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
  expect((await bridge.restart()).fingerprint).toBe(bridge.fingerprint);
});

test('a damaged key is reported, and not replaced', async () => {
  const bridge = await startEngine('Bridge');
  const path = join(bridge.profile, 'identity.pem');
  writeFileSync(path, 'not a key');
  await expect(bridge.restart()).rejects.toThrow(`The key in ${path} is damaged`);
  expect(readFileSync(path, 'utf8')).toBe('not a key');
});

test('a peer that moves and takes a new name keeps its conversation', async () => {
  const { bridge, galley } = await linkedPair();
  const moved = await galley.restart({ port: 0 });
  await moved.call('settings.update', { name: '厨房 2' });

  await expect.poll(bridge.conversations).toMatchObject([{ id: 1, title: '厨房 2', online: true }]);
  expect((await bridge.conversations())[0].peer.addresses).toContain(moved.address);
});

test('another key at a known address gets nothing, until the user trusts it as a new peer', async () => {
  const { bridge, galley } = await linkedPair();
  await galley.stop();
  const stranger = await startEngine('Galley', { port: galley.port });
  await say(bridge, 'for the real one');

  const problem = { kind: 'key-changed', fingerprint: stranger.fingerprint };
  await expect.poll(bridge.conversations).toMatchObject([{ online: false, peer: { problem } }]);
  const { address } = galley;
  await expect(bridge.call('peers.add', { address })).rejects.toThrow(
    `different key (${stranger.fingerprint})`,
  );
  await expect(bridge.call('peers.add', { address, trust: 'ab'.repeat(32) })).rejects.toMatchObject({
    kind: 'key-changed',
  });
  expect(await stranger.conversations()).toEqual([]);

  const trusted = await bridge.call('peers.add', { address, trust: stranger.fingerprint.toUpperCase() });
  await say(bridge, 'for the new one', trusted.id);
  await expect.poll(bridge.states).toEqual(['sending', 'delivered']);
  expect(await stranger.texts()).toEqual(['for the new one']);
});

test('a caller without a key never joins a pinned peer’s conversation, whatever it claims', async () => {
  const { galley } = await linkedPair();
  const caller = await plainPeer(galley.port);
  caller.send(p2p('Bridge', 'it is me', 'Hallway text', 'Message-Id abc'));

  await expect.poll(galley.conversations).toMatchObject([
    { id: 2, title: 'Bridge', peer: { fingerprint: null }, last: { text: 'it is me' } },
    { id: 1, last: null },
  ]);
  expect(caller.text()).not.toContain('Hallway');
});

test('nothing falls back to cleartext by itself', async () => {
  const bridge = await startEngine('Bridge');
  const { address, peers } = await plainListener();
  await expect(bridge.call('peers.add', { address })).rejects.toMatchObject({ kind: 'no-tls' });
  expect([peers, await bridge.conversations()]).toEqual([[], []]);
});

test('a peer with TLS but without Hallway’s packets is pinned, and spoken to as the document says', async () => {
  const bridge = await startEngine('Bridge');
  const { pem, fingerprint } = await createCredentials();
  const far = [];
  const server = createServer({ key: pem, cert: pem }, (socket) => {
    far.push(watch(socket));
    socket.write('MINET workshop-pc\r\n');
  });
  const { address } = await serve(() => {}, server);

  expect(await bridge.call('peers.add', { address })).toMatchObject({
    peer: { fingerprint },
    can: { folders: false },
  });
  await say(bridge, 'plain words');
  await expect.poll(() => far[0]?.text()).toMatch(/plain words$/);
  expect(far[0].text()).not.toContain('Hallway');
  expect(await bridge.states()).toEqual(['sent']);
});

test('a device cannot add itself', async () => {
  const bridge = await startEngine('Bridge');
  await expect(bridge.call('peers.add', { address: bridge.address })).rejects.toMatchObject({
    kind: 'own-address',
  });
  expect(await bridge.conversations()).toEqual([]);
});

test('two peers that dial each other at once end up with one conversation that works', async () => {
  const [bridge, galley] = [await startEngine('Bridge'), await startEngine('Galley')];
  await Promise.all([link(bridge, galley), link(galley, bridge)]);
  await Promise.all([say(bridge, 'left'), say(galley, 'right')]);

  for (const side of [bridge, galley]) {
    await expect.poll(async () => (await side.states()).sort()).toEqual(['delivered', 'received']);
    await expect.poll(side.conversations).toMatchObject([{ online: true }]);
  }
});
