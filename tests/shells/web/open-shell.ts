import { once } from 'node:events';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { startWebShell } from '../../../src-main/shells/web/server';
import { folderWith, openDevice } from '../../support/devices';

export async function openShell() {
  const session = await openDevice('Front desk');
  const rendererFolder = folderWith({ 'index.html': 'The views' });
  const shell = await startWebShell(session, { port: 0, rendererFolder });
  onTestFinished(() => shell.close());
  return { session, ...visitor(shell.url) };
}

/** Ways to come to the shell at that link. Unlike `fetch`, they send just the headers that they are given. */
export function visitor(link) {
  const { origin, port, searchParams } = new URL(link);
  const token = searchParams.get('token');

  const request = async (path, headers = {}, method = 'GET') => {
    const [response] = await once(
      get({ host: '127.0.0.1', port, path, method, headers, agent: false }),
      'response',
    );
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  };

  const connect = async (path = `/socket?token=${token}`, headers = {}) => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}${path}`, { headers });
    onTestFinished(() => socket.terminate());
    await once(socket, 'open');
    const frames = [];
    socket.on('message', (data) => frames.push(JSON.parse(data)));
    let lastId = 0;
    const call = async (call, input?) => {
      const id = ++lastId;
      socket.send(JSON.stringify({ id, call, input }));
      while (!frames.some((frame) => frame.id === id)) await once(socket, 'message');
      return frames.find((frame) => frame.id === id);
    };
    return { socket, frames, call };
  };

  return { origin, port, token, cookie: `hallway-${port}=${token}`, request, connect };
}
