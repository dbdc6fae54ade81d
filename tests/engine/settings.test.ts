import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../support/devices';
import { startEngine } from '../support/engines';
import { plainPeer, serve } from '../support/raw';

async function startApp(port) {
  const app = await startEngine('Bridge', { port: null });
  await app.call('settings.update', { port });
  await app.call('network.start');
  return app;
}

test('until the user says so, the app listens on loopback alone and announces nothing', async () => {
  const { listening, interfaces, ownAddresses } = await (await startApp(7410)).call('network.diagnostics');
  expect(listening).toEqual([expect.stringMatching(/^127\.0\.0\.1:\d+$/)]);
  expect(ownAddresses).toEqual(listening);
  expect(interfaces.filter(({ discovering }) => discovering)).toEqual([]);
});

test('an app whose port is taken starts on a free one, and keeps that', async () => {
  const taken = await serve(() => {});
  const app = await startApp(taken.port);
  const { port } = (await app.call('app.state')).settings;
  expect(port).not.toBe(taken.port);
  await plainPeer(port);
  expect((await (await app.restart()).call('app.state')).settings.port).toBe(port);
});

test('a change to a port that is taken is refused whole, and the old port goes on working', async () => {
  const taken = await serve(() => {});
  const app = await startApp(taken.port);
  const { settings } = await app.call('app.state');

  await expect(app.call('settings.update', { port: taken.port, name: 'Other' })).rejects.toThrow(
    `Port ${taken.port} is in use`,
  );
  expect((await app.call('app.state')).settings).toEqual(settings);
  await plainPeer(settings.port);
});

test.each([
  [{ name: '  ' }, 'name is not valid: is empty'],
  [{ name: 'a\nb' }, 'control character'],
  [{ downloadFolder: 'here' }, 'full path'],
  [{ colour: 'red' }, 'colour'],
])('%j is refused with the cause', async (changes, reason) => {
  await expect((await startEngine('Bridge')).call('settings.update', changes)).rejects.toThrow(reason);
});

test('a download folder with a file in its way is refused', async () => {
  const downloadFolder = join(folderWith({ file: '' }), 'file', 'inside');
  await expect((await startEngine('Bridge')).call('settings.update', { downloadFolder })).rejects.toThrow(
    'a file is where a folder should be',
  );
});
