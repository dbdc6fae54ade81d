import { once } from 'node:events';
import { expect, test } from 'vitest';
import { desktopCalls, shellCalls } from '../../../src-main/api/calls';
import { engineLimits } from '../../../src-main/engine/limits';
import { pageLimits } from '../../../src-main/shells/site/limits';
import { addPeer } from '../../support/devices';
import { openShell } from './open-shell';

test('a page sends a message by a call, and hears the answer as an event', async () => {
  const { session, connect } = await openShell();
  const { peer, conversationId, peerConversationId } = await addPeer(session);
  const { call, frames } = await connect();

  expect(await call('messages.send', { conversationId, text: '午饭?' })).toMatchObject({
    result: { text: '午饭?' },
  });
  await peer.call('messages.send', { conversationId: peerConversationId, text: 'At noon' });
  await expect
    .poll(() =>
      frames.filter(({ event }) => event?.type === 'message-added').map(({ event }) => event.message.text),
    )
    .toEqual(['午饭?', 'At noon']);
});

test('a page cannot make the calls that name paths or open sockets', async () => {
  const { call } = await (await openShell()).connect();

  for (const name of [...Object.keys(shellCalls), ...Object.keys(desktopCalls), 'constructor']) {
    expect((await call(name)).problem.message).toBe(`There is no call named "${name}".`);
  }
});

test('the longest message fits a frame, and a longer one is told why it does not do', async () => {
  const { session, connect } = await openShell();
  const { conversationId } = await addPeer(session);
  const { call } = await connect();
  const send = (length) => call('messages.send', { conversationId, text: '\u0001'.repeat(length) });

  expect(await send(engineLimits.textLength)).toHaveProperty('result.id');
  expect(await send(engineLimits.textLength + 1)).toMatchObject({
    problem: { kind: 'invalid-input', subject: 'text' },
  });
});

test.each([
  ['text that is not JSON', 'hello', 1008],
  ['JSON that is not a request', '{"call":"app.state"}', 1008],
  ['a frame past the limit', ' '.repeat(pageLimits.frameBytes + 1), 1009],
])('%s closes that socket alone', async (_, frame, code) => {
  const { connect } = await openShell();
  const [good, bad] = [await connect(), await connect()];
  bad.socket.send(frame);

  expect((await once(bad.socket, 'close'))[0]).toBe(code);
  expect(await good.call('app.state')).toHaveProperty('result.settings.name', 'Front desk');
});

test('a page that stops reading is cut off, and not queued for without end', async () => {
  const { session, connect } = await openShell();
  const { conversationId: id } = await addPeer(session);
  const { socket, frames } = await connect();
  const draft = '\u0001'.repeat(engineLimits.textLength - 10);
  const events = Math.ceil((1.5 * pageLimits.queuedBytes) / JSON.stringify(draft).length);

  socket.pause();
  for (let count = 0; count < events; count++) {
    await session.call('conversations.update', { id, draft: draft + count });
  }
  socket.resume();

  expect((await once(socket, 'close'))[0]).toBe(1006);
  expect(frames.length).toBeLessThan(events);
});

test('one page more than the limit is turned away', async () => {
  const { connect } = await openShell();
  for (let count = 0; count < pageLimits.sockets; count++) await connect();

  await expect(connect()).rejects.toThrow('503');
});
