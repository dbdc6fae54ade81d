import { MinetDecoder } from '../../../src-main/protocols/minet/decoder';

/** Feeds pieces and then a pause. Returns plain data, with each file's pieces joined. */
export function decode(pieces, assumed?) {
  const decoder = new MinetDecoder(assumed);
  const frames = [];
  const add = (frame) => {
    if (frame.type === 'handshake') frames.push({ word: frame.word, host: frame.host });
    else if (frame.type === 'file-data') frames.at(-1).body = Buffer.concat([frames.at(-1).body, frame.data]);
    else {
      const { head, bytes, body = Buffer.alloc(0) } = frame;
      frames.push({
        ...head,
        headers: Object.fromEntries(head.headers),
        body,
        ...(frame.type === 'file' && { bytes }),
      });
    }
  };
  try {
    for (const piece of pieces) for (const frame of decoder.push(Buffer.from(piece))) add(frame);
    for (const frame of decoder.pause()) add(frame);
    return { frames, dialect: decoder.dialect };
  } catch (error) {
    if (error.kind !== 'protocol') throw error;
    return { frames, error: error.message };
  }
}

export const byteByByte = (text) => Array.from(Buffer.from(text), (byte) => Buffer.of(byte));
