import type { Socket } from 'node:net';

/** Calls `onLine` for each line. `readline` would also break at U+2028, which JSON leaves unescaped. */
export function readLines(socket: Socket, onLine: (line: string) => void): void {
  let rest = '';
  socket.setEncoding('utf8').on('data', (text: string) => {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) if (!socket.destroyed) onLine(line);
  });
}
