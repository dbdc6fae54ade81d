import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../support/devices';
import { openSite, problemOf } from './open-site';

const build = () =>
  join(
    folderWith({ 'views/index.html': '<p>Front page', 'views/assets/app.js': 'run()', 'beside.txt': 'no' }),
    'views',
  );

test('the built views are served with their media types', async () => {
  const { request } = await openSite(build());
  const [page, script] = [await request('/'), await request('/assets/app.js')];

  expect([page.headers.get('content-type'), await page.text()]).toEqual([
    'text/html; charset=utf-8',
    '<p>Front page',
  ]);
  expect([script.headers.get('content-type'), await script.text()]).toEqual([
    'text/javascript; charset=utf-8',
    'run()',
  ]);
});

test('every answer, a failure too, forbids foreign and inline scripts, frames and sniffing', async () => {
  const { request } = await openSite(build());

  for (const path of ['/', '/assets/app.js', '/missing', '/files/9/image']) {
    const { headers } = await request(path);
    expect(headers.get('content-security-policy').split('; ')).toEqual(
      expect.arrayContaining([
        "default-src 'none'",
        "script-src 'self'",
        "connect-src 'self'",
        "frame-ancestors 'none'",
      ]),
    );
    expect(Object.fromEntries(headers)).toMatchObject({
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'cross-origin-resource-policy': 'same-origin',
    });
  }
});

test('nothing beside the views is served', async () => {
  const { request } = await openSite(build());

  for (const path of ['/../beside.txt', '/..%2Fbeside.txt', '/%2e%2e%5Cbeside.txt', '/assets/%00', '/%']) {
    expect(await problemOf(request(path)), path).toMatchObject({ status: 404, kind: 'not-found' });
  }
});
