/** A TCP relay on loopback that is slow until told otherwise, so that a transfer cannot end before a test is ready. */
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

export class SlowLink {
  bytesPerSecond = 2_000_000;
  #sockets: Socket[] = [];
  #server = createServer();

  async to(port: number) {
    this.#server.on('connection', (near) => {
      const far = connect(port, '127.0.0.1');
      this.#carry(near, far);
      this.#carry(far, near);
    });
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    return `127.0.0.1:${this.#server.address().port}`;
  }

  [Symbol.dispose]() {
    for (const socket of this.#sockets) socket.destroy();
    this.#server.close();
  }

  #carry(from: Socket, to: Socket) {
    this.#sockets.push(from);
    from.on('error', () => to.destroy()).on('end', () => to.end());
    from.on('data', (data) => {
      to.write(data);
      from.pause();
      setTimeout(() => from.resume(), (1000 * data.length) / this.bytesPerSecond);
    });
  }
}
