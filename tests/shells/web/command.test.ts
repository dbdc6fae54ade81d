/** `hallway web`, built, as a process. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startCommand } from '../../support/command';
import { folderWith } from '../../support/devices';
import { available } from '../../support/requirements';
import { visitor } from './open-shell';

const web = (...args) => ['web', '--profile', folderWith(), ...args];

test.each(['SIGINT', 'SIGTERM'])(
  'it serves the built views until %s, with a page still open',
  async (signal) => {
    const { child, ended, output, link } = startCommand(web('--port', '0', '--no-open', '--json'));
    const { request, connect, cookie } = visitor(await link());

    expect(JSON.parse(output.stdout)).toEqual({
      event: 'ready',
      url: expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{43}$/),
    });
    expect((await request('/', { cookie })).body).toBe(readFileSync('out/renderer/index.html', 'utf8'));
    expect(await (await connect()).call('app.state')).toHaveProperty('result.appRunning', true);
    child.kill(signal);
    expect([await ended, output.stderr]).toEqual([0, '']);
  },
);

test('a port in use is named, with the flag that picks another', async () => {
  const { port } = new URL(await startCommand(web('--port', '0', '--no-open')).link());
  const { ended, output } = startCommand(web('--port', port, '--no-open'));

  expect(await ended).toBe(1);
  expect(output.stderr).toContain(`Port ${port} is in use. Choose another with --port`);
  expect(output.stderr.trim()).not.toContain('\n');
});

test.runIf(process.platform === 'linux')('it opens the link in the user’s browser', async () => {
  const BROWSER = join(folderWith({ browser: '#!/bin/sh\nprintf %s "$1" > "$0.opened"' }), 'browser');
  chmodSync(BROWSER, 0o755);
  const link = await startCommand(web('--port', '0'), { env: { BROWSER, PATH: process.env.PATH } }).link();

  await expect
    .poll(() => existsSync(`${BROWSER}.opened`) && readFileSync(`${BROWSER}.opened`, 'utf8'))
    .toBe(link);
});

describe.runIf(available('small-disk'))('on a small disk', () => {
  test('an upload that does not fit is told so, and gives the room back', async () => {
    const disk = folderWith();
    const mountFirst = 'mount -t tmpfs -o size=8m tmpfs "$0" && exec "$@"';
    const { link } = startCommand(['web', '--profile', disk, '--port', '0', '--no-open'], {
      prefix: ['unshare', '-Urm', 'sh', '-c', mountFirst, disk],
      env: { PATH: process.env.PATH },
    });
    const { origin, cookie } = visitor(await link());
    const request = (path, method, body?) => fetch(origin + path, { method, body, headers: { cookie } });
    const { id } = await (await request('/uploads', 'POST')).json();
    const put = (megabytes) =>
      request(`/uploads/${id}/file?path=survey.bin`, 'PUT', Buffer.alloc(megabytes << 20));

    const refusal = await put(100);
    expect([refusal.status, (await refusal.json()).problem.kind]).toEqual([507, 'disk-full']);
    expect((await put(2)).status).toBe(200);
  });
});
