import { describe, expect, test } from 'vitest';
import { MinetDecoder } from '../../../src-main/protocols/minet/decoder';
import { encodeMessage } from '../../../src-main/protocols/minet/encoder';
import { minetLimits } from '../../../src-main/protocols/minet/limits';
import { readPacket } from '../../../src-main/protocols/minet/packets';
import { byteByByte, decode } from './decode';

/** Reads a stream whole and byte by byte, and returns what follows its handshake. */
function read(stream) {
  const whole = decode([stream]);
  expect(decode(byteByByte(stream))).toEqual(whole);
  return { ...whole, frames: whole.frames.slice(1).map((frame) => ({ ...frame, body: String(frame.body) })) };
}

const written = (dialect, text) => {
  const head = {
    command: 'P2PMESSAGE',
    name: 'Front desk',
    headers: new Map([['content-type', 'text/plain; charset=utf-8']]),
  };
  const style = { dialect, date: new Date('2026-03-04T05:06:07Z'), direct: true };
  return Buffer.concat(encodeMessage(head, Buffer.from(text), style)).toString();
};

describe('writing', () => {
  test('the document’s form has `Name value`, CRLF, a date and a length in bytes', () => {
    expect(written('standard', 'hi 你好')).toBe(
      'P2P1.0 P2PMESSAGE Front_desk\r\nDate Wed, 04 Mar 2026 05:06:07 GMT\r\n' +
        'Content-Type text/plain; charset=utf-8\r\nContent-Length 9\r\n\r\nhi 你好',
    );
  });

  test('lf has bare line feeds and no space in a value', () => {
    expect(written('lf', 'hi 你好')).toBe(
      'P2P1.0 P2PMESSAGE Front_desk\nDate 05:06:07@2026-03-04\nContent-Type text/plain;charset=utf-8\nContent-Length 9\n\nhi 你好',
    );
  });

  test('blank-line counts characters, and keeps an empty line from ending the body', () => {
    expect(written('blank-line', '你\n\n好')).toMatch(
      /\r\nDate 05:06:07\r\n.*\r\nContent-Length: 7\r\n\r\n你\r\n \r\n好\r\n\r\n$/,
    );
  });
});

describe('reading', () => {
  test('takes colons, any case, stray blank lines and NULs, and extra words', () => {
    const { frames, dialect } = read(
      '\r\nMINET a b\r\n\0\r\np2p1.0 p2pmessage deck more words\r\ncontent-LENGTH: 3\r\nDATE whenever\r\n\r\none' +
        '\0\0\r\n\r\nP2P1.0 BEAT deck\r\n\r\nCS1.0 LEAVE deck\r\n\r\n',
    );
    expect(dialect).toBe('standard');
    expect(frames).toMatchObject([
      { command: 'P2PMESSAGE', name: 'deck', body: 'one', headers: { date: 'whenever' } },
      { command: 'BEAT' },
      { command: 'LEAVE' },
    ]);
  });

  test('takes UPDATE in either order', () => {
    const update = { command: 'UPDATE', name: 'deck', status: '1' };
    expect(read('MIRO a\r\nCS1.0 UPDATE 1 deck\r\n\r\nCS1.0 UPDATE deck 1\r\n\r\n').frames).toMatchObject([
      update,
      update,
    ]);
  });

  test('an lf body without a length runs to the next first line, or to a pause', () => {
    expect(
      read('MINET a\nP2P1.0 P2PMESSAGE deck\n\nfirst\n\n你好P2P1.0 P2PMESSAGE deck\n\nlast'),
    ).toMatchObject({
      dialect: 'lf',
      frames: [{ body: 'first\n\n你好' }, { body: 'last' }],
    });
  });

  test.each([5, 2, 500])('a blank-line body runs to its blank line when its length says %i', (length) => {
    const stream =
      `MINET a\r\nP2P1.0 P2PMESSAGE deck\r\nDate 09:30:00\r\nContent-Length: ${length}\r\n\r\nhi 你好\r\n\r\n` +
      'P2P1.0 LEAVE deck\r\nDate 09:30:01\r\nContent-Length: 0\r\n\r\n\r\n';
    expect(read(stream)).toMatchObject({
      dialect: 'blank-line',
      frames: [{ body: 'hi 你好' }, { command: 'LEAVE' }],
    });
  });

  test('a peer that only writes its date like blank-line is still read by its lengths', () => {
    const message = (text) => `P2P1.0 P2PMESSAGE deck\r\nDate 09:30:00\r\nContent-Length 6\r\n\r\n${text}`;
    expect(read(`MINET a\r\n${message('你好')}${message('second')}`)).toMatchObject({
      dialect: 'standard',
      frames: [{ body: '你好' }, { body: 'second' }],
    });
  });

  test('requests for other programs’ own file channels are passed over', () => {
    const { frames } = read(
      'MINET a\r\nP2PFILE deck 127.0.0.1 3052 a.bin\r\nP2P1.0 P2PFILE deck a.bin\r\nContent-Length 2\r\n\r\nxxCS1.0 BEAT deck\r\n\r\n',
    );
    expect(frames).toMatchObject([{ command: 'BEAT' }]);
  });

  test('bytes that the decoder has let go of may be freed', () => {
    const decoder = new MinetDecoder();
    expect([
      ...decoder.push(Buffer.from('MINET a\r\nP2P1.0 P2PMESSAGE a\r\nContent-Length 4\r\n\r\n')),
    ]).toHaveLength(1);
    const half = new TextEncoder().encode('ab').buffer;
    expect([[...decoder.push(Buffer.from(half))], decoder.holdsNothing]).toEqual([[], true]);
    half.transfer(0);
    expect([...decoder.pause(), ...decoder.push(Buffer.from('cd'))]).toMatchObject([
      { body: Buffer.from('abcd') },
    ]);
  });

  test('a packet of an unknown kind is passed over, and one that lacks a field is refused', () => {
    expect(readPacket(new Map([['hallway', 'constructor']]), Buffer.alloc(0))).toBeUndefined();
    expect(() => readPacket(new Map([['hallway', 'ack']]), Buffer.alloc(0))).toThrow(
      'without a valid message-id',
    );
  });
});

describe('refusing', () => {
  const head = 'MINET a\r\nP2P1.0 P2PMESSAGE deck\r\n';

  test.each([
    ['another protocol', 'GET / HTTP/1.1\r\n', 'other than a MINET handshake'],
    ['a first line without a version', 'MINET a\r\nHELLO there\r\n', 'starts no MINET message'],
    ['a negative length', `${head}Content-Length -1\r\n\r\n`, 'not a number'],
    ['a file without a length', `${head}File-Name a\r\n\r\n`, 'file without a length'],
    ['an endless line', head + 'x'.repeat(minetLimits.headBytes), 'bytes of headers'],
    ['endless headers', head + 'A b\r\n'.repeat(minetLimits.headBytes / 5 + 1), 'bytes of headers'],
    [
      'a length past the limit, at once',
      `${head}Content-Length ${minetLimits.bodyBytes + 1}\r\n\r\n`,
      'a message of more',
    ],
    ['an endless body', `${head}\r\n${'x'.repeat(minetLimits.bodyBytes + 100)}`, 'a message of more'],
  ])('%s', (_, stream, reason) => {
    expect(() => [...new MinetDecoder().push(Buffer.from(stream))]).toThrow(reason);
  });

  test('a body of just the limit is taken', () => {
    const { frames } = decode([
      `${head}Content-Length ${minetLimits.bodyBytes}\r\n\r\n`,
      Buffer.alloc(minetLimits.bodyBytes),
    ]);
    expect(frames[1].body).toHaveLength(minetLimits.bodyBytes);
  });
});
