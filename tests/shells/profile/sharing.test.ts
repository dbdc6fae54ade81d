import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openSession } from '../../../src-main/shells/profile/session';
import { folderWith, openDevice } from '../../support/devices';
import { contentsOf, MIB, noise, sha256 } from '../../support/files';
import { send, startListener, startSender } from '../../support/peer-commands';
import { startProxy } from '../../support/proxy';
import { dialRaw, p2p, plainPeer } from '../../support/raw';

test('a command’s message shows at once in the app that has the profile open', async () => {
  const profile = folderWith();
  const [app, galley] = [await openDevice('Bridge', profile), await startListener()];
  const events = [];
  app.subscribe((event) => events.push(event));

  expect(await send(galley.address, ['--text', 'from a script'], profile)).toMatchObject({ code: 0 });
  expect(events).toContainEqual({
    type: 'message-changed',
    message: expect.objectContaining({ text: 'from a script', state: 'delivered' }),
  });
  expect(await app.call('conversations.list')).toMatchObject([{ title: 'Galley', online: true }]);
});

test('a listener beside the app takes files, and its port closes when it ends', async () => {
  const profile = folderWith();
  const app = await openDevice('Galley', profile);
  const listener = await startListener({ profile });
  await send(listener.address, [join(folderWith({ a: 'a' }), 'a')]);
  expect(contentsOf(listener.into)).toEqual({ a: 'a' });

  await listener.kill();
  await expect.poll(async () => (await app.call('network.diagnostics')).listening).toHaveLength(1);
  await expect(dialRaw(listener.port)).rejects.toThrow('ECONNREFUSED');
});

test('when the process that runs the engine is killed, the app takes over with nothing lost', async () => {
  const listener = await startListener();
  const app = await openDevice('Galley', listener.profile);
  const events = [];
  app.subscribe((event) => events.push(event));
  await send(listener.address, ['--text', 'before']);
  await listener.kill();

  await expect.poll(() => events).toContainEqual({ type: 'reset' });
  const { settings, appRunning } = await app.call('app.state');
  expect(appRunning).toBe(true);
  (await plainPeer(settings.port)).send(p2p('deck', 'after'));
  await expect
    .poll(() => app.call('messages.all', { after: 0, limit: 9 }))
    .toMatchObject([{ text: 'before' }, { text: 'after' }]);
});

test('commands that start together on one profile all succeed, each once', async () => {
  const [galley, profile] = [await startListener(), folderWith()];
  const texts = ['a', 'b', 'c', 'd', 'e', 'f'];
  const results = await Promise.all(texts.map((text) => send(galley.address, ['--text', text], profile)));

  expect(results).toEqual(texts.map(() => ({ code: 0, lines: [], stderr: '' })));
  await expect
    .poll(() =>
      galley
        .lines()
        .slice(1)
        .map(({ text }) => text)
        .sort(),
    )
    .toEqual(texts);
});

test('a command outlives the process whose engine it was using, and finishes the transfer itself', async () => {
  const [galley, owner] = [await startListener(), await startListener({ name: 'Bridge' })];
  const proxy = await startProxy(galley.port);
  const source = folderWith({ survey: noise(32 * MIB) });
  proxy.holdAfter(16 * MIB);
  const sender = startSender(proxy.address, [join(source, 'survey')], owner.profile);
  await proxy.isHolding();
  await owner.kill();
  proxy.release();

  expect(await sender.result).toMatchObject({ code: 0, stderr: '' });
  expect(contentsOf(galley.into, sha256)).toEqual(contentsOf(source, sha256));
});

test('a profile whose path is too long for a socket can be shared too', async () => {
  const profile = join(folderWith(), 'p'.repeat(120));
  await openDevice('Bridge', profile);
  const second = await openSession({ profile });
  onTestFinished(second.close);
  expect(await second.call('app.state')).toMatchObject({ appRunning: true });
});

test('without the token, the engine’s socket gives nothing', async () => {
  const profile = folderWith();
  await openDevice('Bridge', profile);
  const { path } = JSON.parse(readFileSync(join(profile, 'control.json'), 'utf8'));
  const caller = await dialRaw(undefined, { path });
  caller.send(`${'0'.repeat(64)}\n{"id":1,"call":"app.state"}\n`);
  await caller.closed;
  expect(caller.text()).toBe('');
});
