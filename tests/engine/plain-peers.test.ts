import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/devices';
import { reaches, say, startEngine } from '../support/engines';
import { contentsOf, MIB, noise, sha256, sha256Of } from '../support/files';
import { p2p, plainListener, plainPeer } from '../support/raw';

const allow = (engine) => engine.call('peers.update', { conversationId: 1, cleartextAllowed: true });
const fileOf = (name, content) =>
  p2p('workshop', content, `File-Name ${name}`, `File-Length ${content.length}`);

describe('text', () => {
  test('a caller is marked unverified, and is answered only once the user allows cleartext', async () => {
    const bridge = await startEngine('Front desk');
    const peer = await plainPeer(bridge.port);
    peer.send(p2p('workshop', '<b>你好</b>', 'Content-Type text/html'));
    await expect.poll(bridge.history).toMatchObject([{ from: 'workshop', text: '<b>你好</b>' }]);
    expect(await bridge.conversations()).toMatchObject([
      { online: true, peer: { fingerprint: null, cleartextAllowed: false } },
    ]);
    await expect(say(bridge, 'no')).rejects.toMatchObject({ kind: 'cleartext-not-allowed' });

    await allow(bridge);
    await say(bridge, '收到');
    await peer.hears(
      /\r\nP2P1\.0 P2PMESSAGE Front_desk\r\nDate .+ GMT\r\nContent-Type .+\r\nContent-Length 6\r\n\r\n收到$/,
    );
    await expect.poll(bridge.states).toEqual(['received', 'sent']);
  });

  test.each([
    ['ISO-8859-1', Buffer.from('café', 'latin1'), 'café'],
    ['"GB2312"', Buffer.from('c4e3bac3', 'hex'), '你好'],
    ['UTF-16', Buffer.from('\ufeff你好', 'utf16le'), '你好'],
    ['no-such-charset', Buffer.from('\ufeff你好'), '你好'],
  ])('the charset %s is honoured', async (charset, bytes, text) => {
    const bridge = await startEngine('Bridge');
    (await plainPeer(bridge.port)).send(
      p2p('workshop', bytes, `Content-Type: text/plain; charset=${charset}`),
    );
    await expect.poll(bridge.texts).toEqual([text]);
  });

  test.each([
    [
      'lf',
      'MINET 127.0.0.1\n',
      'P2P1.0 P2PMESSAGE workshop\n\nhi 你好',
      /^MINET \S+\nP2P1\.0 P2PMESSAGE Bridge\nDate \S+\n[^\r]*Content-Length 6\n\n收到$/,
    ],
    [
      'blank-line',
      'MINET workshop\r\n',
      'P2P1.0 P2PMESSAGE workshop\r\nDate 08:15:00\r\nContent-Length: 5\r\n\r\nhi 你好\r\n\r\n',
      /\r\nContent-Length: 2\r\n\r\n收到\r\n\r\n$/,
    ],
  ])('the %s dialect is detected and answered in kind', async (dialect, handshake, message, answer) => {
    const bridge = await startEngine('Bridge');
    const peer = await plainPeer(bridge.port, handshake);
    peer.send(message);
    await expect.poll(bridge.texts).toEqual(['hi 你好']);
    expect(await allow(bridge)).toMatchObject({ peer: { dialect }, can: { files: false } });
    await say(bridge, '收到');
    await peer.hears(answer);
  });

  test('a connection speaks for one name, and a returning caller finds its conversation', async () => {
    const bridge = await startEngine('Bridge');
    const first = await plainPeer(bridge.port);
    first.send(p2p('workshop', 'one'), p2p('captain', 'two'), 'CS1.0 LEAVE workshop\r\n\r\n');
    await first.closed;
    await expect.poll(bridge.conversations).toMatchObject([{ online: false, peer: { problem: null } }]);
    (await plainPeer(bridge.port)).socket.end(p2p('workshop', 'three'));

    await expect.poll(bridge.texts).toEqual(['one', 'two', 'three']);
    expect((await bridge.history()).map(({ from, conversationId }) => [from, conversationId])).toEqual(
      Array(3).fill(['workshop', 1]),
    );
  });

  test('a blocked caller is turned away', async () => {
    const bridge = await startEngine('Bridge');
    (await plainPeer(bridge.port)).send(p2p('workshop', 'one'));
    await expect.poll(bridge.texts).toEqual(['one']);
    await bridge.call('peers.update', { conversationId: 1, blocked: true });

    const again = await plainPeer(bridge.port);
    again.send(p2p('workshop', 'two'));
    await again.closed;
    expect(await bridge.texts()).toEqual(['one']);
  });

  test('a message that a crash may have let out is not sent again until the user asks', async () => {
    const bridge = await startEngine('Bridge');
    const first = await plainPeer(bridge.port);
    first.socket.end(p2p('workshop', 'one'));
    await expect.poll(bridge.conversations).toMatchObject([{ online: false }]);
    await allow(bridge);
    const { id } = await say(bridge, 'perhaps sent');
    await bridge.stop();
    new Sqlite(join(bridge.profile, 'hallway.db')).exec('UPDATE outbox SET attempted = 1').close();

    const back = await bridge.restart();
    const peer = await plainPeer(back.port);
    peer.send('CS1.0 BEAT workshop\r\n\r\n');
    await expect.poll(back.states).toEqual(['received', 'failed']);
    await back.call('messages.retry', { id });
    await peer.hears('perhaps sent');
    expect(peer.text().match(/P2PMESSAGE/g)).toHaveLength(1);
  });

  test('a listener that was added in cleartext gets beats, gives its name, and gets LEAVE', async () => {
    const bridge = await startEngine('Bridge', { timing: { beatMs: 500 } });
    const { address, peers } = await plainListener();
    expect(await bridge.call('peers.add', { address, cleartext: true })).toMatchObject({
      title: address,
      online: true,
    });
    const beats = setInterval(() => peers[0].send('P2P1.0 BEAT workshop\r\n\r\n'), 50);
    await peers[0].hears(/CS1\.0 BEAT Bridge\r\nDate .+\r\nContent-Length 0\r\n\r\n/);
    clearInterval(beats);
    expect(await bridge.conversations()).toMatchObject([{ title: 'workshop' }]);

    await bridge.stop();
    await peers[0].hears(/CS1\.0 LEAVE Bridge\r\n/);
  });
});

describe('files', () => {
  test('one that comes unannounced is not stored, or even read, until the user accepts it', async () => {
    const bridge = await startEngine('Bridge');
    const peer = await plainPeer(bridge.port);
    const content = noise(64 * MIB);
    peer.send(fileOf('%E5%9B%BE.bin', content), p2p('workshop', 'that is all'));

    await reaches(bridge, { state: 'offered', name: '图.bin', bytes: content.length });
    expect(readdirSync(bridge.downloads)).toEqual([]);
    expect(peer.socket.writableLength).toBeGreaterThan(0);
    await bridge.act('accept');
    await expect.poll(bridge.texts).toEqual(['图.bin', 'that is all']);
    expect(await sha256Of(join(bridge.downloads, '图.bin'))).toBe(sha256(content));
  });

  test('a small one can still be accepted after its sender has gone', async () => {
    const bridge = await startEngine('Bridge');
    const peer = await plainPeer(bridge.port);
    peer.socket.end(fileOf('100%.txt', 'short'));
    await reaches(bridge, 'offered');
    await expect
      .poll(() => bridge.events.findLast(({ conversation }) => conversation))
      .toMatchObject({ conversation: { online: false } });
    await bridge.act('accept');
    await reaches(bridge, 'done');
    expect(contentsOf(bridge.downloads)).toEqual({ '100%.txt': 'short' });
  });

  test('declining a small one keeps the chat going, and declining a large one cuts it off', async () => {
    const bridge = await startEngine('Bridge');
    const peer = await plainPeer(bridge.port);
    peer.send(fileOf('small', 'no thanks'), fileOf('large', noise(8 * MIB)));
    for (const name of ['small', 'large']) {
      await reaches(bridge, { name, state: 'offered' });
      await bridge.act('decline');
    }
    await peer.closed;
    expect(readdirSync(bridge.downloads)).toEqual([]);
  });

  test('one that nobody answers, or that is cut short, fails and leaves nothing', async () => {
    const impatient = await startEngine('Bridge', { timing: { answerMs: 20 } });
    (await plainPeer(impatient.port)).send(fileOf('ignored', 'x'));
    await reaches(impatient, { state: 'failed', problem: { kind: 'expired' } });

    const galley = await startEngine('Galley');
    (await plainPeer(galley.port)).socket.end(fileOf('half', noise(1000)).subarray(0, -500));
    await reaches(galley, 'offered');
    await galley.act('accept');
    await reaches(galley, { state: 'failed', problem: { kind: 'connection-lost' }, actions: ['cancel'] });
    expect(readdirSync(galley.downloads)).toEqual([]);
  });

  test('a file goes out as one message, and a folder is refused', async () => {
    const bridge = await startEngine('Bridge');
    const { address, peers } = await plainListener();
    await bridge.call('peers.add', { address, cleartext: true });
    const content = noise(MIB + 5);
    const source = folderWith({ '图 1.bin': content });

    await expect(bridge.call('transfers.send', { conversationId: 1, path: source })).rejects.toThrow(
      'but no folders',
    );
    await bridge.call('transfers.send', { conversationId: 1, path: join(source, '图 1.bin') });
    await reaches(bridge, 'done');
    await expect.poll(() => sha256(peers[0].bytes().subarray(-content.length))).toBe(sha256(content));
    expect(peers[0].bytes().subarray(0, -content.length).toString()).toMatch(
      /\r\nFile-Name %E5%9B%BE%201\.bin\r\nFile-Length 1048581\r\nContent-Length 1048581\r\n\r\n$/,
    );
  });
});
