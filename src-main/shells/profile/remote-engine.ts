import { once } from 'node:events';
import { connect } from 'node:net';
import type { Outcome, ReplyFrame, RequestFrame } from '../../api/contract';
import type { Door } from '../../api/door';
import { Failure, toProblem } from '../../failure';
import type { Attachment, AttachmentHooks } from './attachment';
import { readControlAddress } from './control-address';
import { readLines } from './lines';

const GREETING_MS = 10_000;

export const interrupted = () =>
  new Failure('interrupted', 'Hallway closed in the middle of that. Try again.');

/** Uses the engine that another process runs. Rejects if that one is still starting, or already closing. */
export async function remoteEngine(
  profile: string,
  { onEvent, onLost }: AttachmentHooks,
): Promise<Attachment> {
  const { path, token } = await readControlAddress(profile);
  const socket = connect(path);
  await once(socket, 'connect');
  socket.on('error', () => {}).write(`${token}\n`);

  const waiting = new Map<number, (outcome: Outcome) => void>();
  readLines(socket, (line) => {
    const frame = JSON.parse(line) as ReplyFrame;
    if ('event' in frame) onEvent(frame.event);
    else waiting.get(frame.id)?.(frame);
  });
  socket.once('close', () => {
    for (const settle of waiting.values()) settle({ problem: toProblem(interrupted()) });
  });

  let lastId = 0;
  const door: Door = async (call, input) => {
    if (socket.destroyed) throw interrupted();
    const request: RequestFrame = { id: ++lastId, call: String(call), input };
    socket.write(`${JSON.stringify(request)}\n`);
    const outcome = await new Promise<Outcome>((resolve) => waiting.set(request.id, resolve));
    waiting.delete(request.id);
    if ('problem' in outcome) throw Failure.from(outcome.problem);
    return outcome.result;
  };

  const timer = setTimeout(() => socket.destroy(), GREETING_MS);
  await door('app.state', undefined).finally(() => clearTimeout(timer));
  socket.once('close', onLost);
  return { door, close: async () => void socket.off('close', onLost).destroy() };
}
