/** `hallway peer listen`: be a peer without a window. */
import { resolve } from 'node:path';
import type { AppEvent, Client, Transfer } from '../../api/contract';
import { prepareDownloadFolder } from '../../engine/download-folder';
import { Failure, toProblem } from '../../failure';
import { formatAddress, isLoopback } from '../../net/address';
import { openSession } from '../profile/session';
import { type CommonOptions, useName } from './options';
import { formatBytes, note, type Print, printer } from './output';
import { stopSignal, untilStopped } from './stop-signal';

export interface ListenOptions extends CommonOptions {
  name?: string;
  listen: string;
  port: number;
  discover?: boolean;
  acceptInto?: string;
}

export async function peerListen(options: ListenOptions): Promise<void> {
  const { profile, name, listen: host, discover = false } = options;
  const stopped = stopSignal();
  const print = printer(options.json);
  const folder = options.acceptInto && (await prepareDownloadFolder(resolve(options.acceptInto)));
  if (discover && isLoopback(host)) {
    note(`Only this machine can find a peer on ${host}. Add --listen 0.0.0.0 for the network.`);
  }

  let { port } = options;
  /** What happens before the ready line is held back until it has been printed. */
  const early: AppEvent[] = [];
  let onEvent = (event: AppEvent): unknown => early.push(event);
  const hear = (event: AppEvent) => onEvent(event);

  const session = await openSession({
    profile,
    async onAttach(client) {
      client.subscribe(hear);
      await useName(client, name);
      ({ port } = await client.call('network.listen', { host, port, discover }).catch(namingTheFlag));
    },
  });
  try {
    const { fingerprint } = await session.call('app.state');
    print(
      { event: 'ready', port, fingerprint },
      `Listening on ${formatAddress({ host, port })} with the key ${fingerprint}.`,
    );
    onEvent = reporter(session, print, { folder, discover });
    early.forEach(onEvent);
    await untilStopped(stopped, session);
  } finally {
    await session.close();
  }
}

function namingTheFlag(error: unknown): never {
  const { kind, message } = toProblem(error);
  throw kind === 'port-in-use' ? new Failure(kind, `${message} Choose another with --port.`) : error;
}

function reporter(
  client: Client,
  print: Print,
  { folder, discover }: { folder: string | undefined; discover: boolean },
) {
  const online = new Set<number>();
  return (event: AppEvent): void => {
    if (event.type === 'message-added' && !event.message.outgoing && !event.message.transfer) {
      const { from, text } = event.message;
      print({ event: 'message', from, text }, `${from}: ${text}`);
    } else if (event.type === 'offer') {
      answer(client, event.transfer, folder).catch((error: unknown) => note(toProblem(error).message));
    } else if (event.type === 'transfer' && !event.transfer.outgoing) {
      const { state, path, bytes, peerName: from, name, problem } = event.transfer;
      if (state === 'done') {
        print({ event: 'file', path, bytes, from }, `${from} sent ${path} (${formatBytes(bytes)}).`);
      }
      if (state === 'failed') note(`${name} from ${from} failed. ${problem?.message}`);
    } else if (event.type === 'conversation' && discover) {
      const { id, title, peer, online: isOnline } = event.conversation;
      if (isOnline && !online.has(id)) {
        print({ event: 'peer', name: title, fingerprint: peer.fingerprint }, `${title} is here.`);
      }
      online[isOnline ? 'add' : 'delete'](id);
    }
  };
}

async function answer(
  { call }: Client,
  { id, name, peerName }: Transfer,
  folder: string | undefined,
): Promise<unknown> {
  if (folder) return call('transfers.acceptInto', { id, folder });
  if ((await call('app.state')).appRunning) return note(`${peerName} offers ${name}. Answer in the app.`);
  note(`Declined ${name} from ${peerName}. To take files, run with --accept-into DIR.`);
  return call('transfers.act', { id, action: 'decline' });
}
