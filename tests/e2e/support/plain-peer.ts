/** A peer that knows only the MINET document: cleartext, no keys, no acknowledgements. */
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

export class PlainPeer {
  received = '';
  #sockets: Socket[] = [];
  #server = createServer((socket) => {
    this.#adopt(socket);
    socket.once('data', (first) =>
      first.toString().startsWith('MINET ') ? this.#greet(socket) : socket.destroy(),
    );
  });

  constructor(readonly name: string) {}

  async listen() {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    return `127.0.0.1:${this.#server.address().port}`;
  }

  async dial(port: number) {
    const socket = this.#adopt(connect(port, '127.0.0.1'));
    this.#greet(socket);
    await once(socket, 'data');
  }

  say(text: string) {
    const head = `P2P1.0 P2PMESSAGE ${this.name}\r\nContent-Length ${Buffer.byteLength(text)}\r\n\r\n`;
    this.#sockets.at(-1).write(head + text);
  }

  [Symbol.dispose]() {
    for (const socket of this.#sockets) socket.destroy();
    this.#server.close();
  }

  #greet(socket: Socket) {
    socket.write(`MINET ${this.name}\r\n`);
  }

  #adopt(socket: Socket) {
    this.#sockets.push(socket);
    socket.on('data', (data) => {
      this.received += data;
    });
    // Hallway resets the connection when it stops.
    return socket.on('error', () => socket.destroy());
  }
}
