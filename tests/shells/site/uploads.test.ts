import { globSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { pageLimits } from '../../../src-main/shells/site/limits';
import { receive } from '../../support/devices';
import { contentsOf } from '../../support/files';
import { openSite, problemOf } from './open-site';

async function beginUpload() {
  const site = await openSite();
  const { id } = await (await site.request('/uploads', { method: 'POST' })).json();
  return {
    ...site,
    put: (kind, path, body?) =>
      site.request(`/uploads/${id}/${kind}?${new URLSearchParams({ path })}`, { method: 'PUT', body }),
    send: (to = site.conversationId) =>
      site.request(`/uploads/${id}/send?conversation=${to}`, { method: 'POST' }),
    drop: () => site.request(`/uploads/${id}`, { method: 'DELETE' }),
    onDisk: (name) => globSync(`**/${name}`, { cwd: site.profile }),
  };
}

/** A body that has begun, and goes on only when it is told to. */
function unfinishedBody() {
  let controller: ReadableStreamDefaultController;
  const body = new ReadableStream({
    start(given) {
      controller = given;
      controller.enqueue(Buffer.from('begun'));
    },
  });
  return { body, controller };
}

test('each file and folder at the top of an upload reaches the peer as one transfer', async () => {
  const { put, send, peer } = await beginUpload();
  await put('file', '100% a+b&c.txt', 'loose');
  await put('file', 'plans/一层/deck.txt', 'deck');
  await put('file', 'plans/void');
  await put('folder', 'plans/later');

  expect((await (await send()).json()).result).toMatchObject([
    { name: '100% a+b&c.txt', isFolder: false, bytes: 5 },
    { name: 'plans', isFolder: true, fileCount: 2 },
  ]);
  expect(readFileSync((await receive(peer, '100% a+b&c.txt')).path, 'utf8')).toBe('loose');
  const { path } = await receive(peer, 'plans');
  expect(readdirSync(path).sort()).toEqual(['later', 'void', '一层']);
  expect(readFileSync(join(path, '一层', 'deck.txt'), 'utf8')).toBe('deck');
});

test('small files can share a request, under the same rules and a limit', async () => {
  const { put, send, peer, onDisk } = await beginUpload();
  const batch = (files) => {
    const form = new FormData();
    for (const [path, content] of Object.entries(files)) {
      form.append(encodeURIComponent(path), new Blob([content]));
    }
    return put('files', '', form);
  };

  expect(await problemOf(batch({ '../stray': 'x' }))).toMatchObject({ kind: 'invalid-input' });
  expect(await problemOf(batch({ stray: Buffer.alloc(pageLimits.batchBytes) }))).toMatchObject({
    kind: 'limit',
  });
  expect(await problemOf(put('files', '', 'no form'))).toMatchObject({ kind: 'invalid-input' });
  expect(onDisk('stray')).toEqual([]);

  await batch({ 'plans/一层/100%.txt': 'a\r\nb\n', 'plans/void': '' });
  await send();
  expect(contentsOf((await receive(peer, 'plans')).path)).toEqual({
    '一层/': '',
    '一层/100%.txt': 'a\r\nb\n',
    void: '',
  });
});

test('a path that is not plain names is refused, and nothing is written', async () => {
  const { put, send, onDisk } = await beginUpload();
  const tooLong = `${'a/'.repeat(pageLimits.uploadPathLength / 2)}stray`;

  for (const path of [
    '',
    '.',
    '../stray',
    'a/../../stray',
    '/stray',
    'a//stray',
    'stray/',
    'stray\0',
    tooLong,
  ]) {
    for (const kind of ['file', 'folder']) {
      expect(await problemOf(put(kind, path, 'x')), path).toMatchObject({
        status: 400,
        kind: 'invalid-input',
      });
    }
  }
  expect(onDisk('stray')).toEqual([]);
  expect(await (await send()).json()).toEqual({ result: [] });
});

test('a second file of the same name is refused, and the first is kept', async () => {
  const { put, send } = await beginUpload();
  await put('file', 'notes', 'first');

  expect(await problemOf(put('file', 'notes', 'the second'))).toMatchObject({
    status: 400,
    subject: 'notes',
  });
  expect(await problemOf(put('file', 'notes/inner', 'x'))).toMatchObject({
    status: 400,
    subject: 'notes/inner',
  });
  expect((await (await send()).json()).result).toMatchObject([{ name: 'notes', bytes: 5 }]);
});

test('half a file is never sent: not while it is coming, and not after it broke off', async () => {
  const { put, send, onDisk } = await beginUpload();
  const { body, controller } = unfinishedBody();
  const putting = put('file', 'half.bin', body);
  await expect.poll(() => onDisk('half.bin')).toHaveLength(1);

  expect(await problemOf(send())).toMatchObject({
    status: 400,
    message: 'The upload is still being written.',
  });
  controller.error(new Error('The page was closed.'));
  expect((await putting).ok).toBe(false);
  expect(await (await send()).json()).toEqual({ result: [] });
});

test('a dropped upload leaves nothing, and takes no more', async () => {
  const { put, drop, onDisk } = await beginUpload();
  await put('file', 'notes.txt', 'notes');
  expect(onDisk('notes.txt')).toHaveLength(1);
  await drop();

  expect(onDisk('notes.txt')).toEqual([]);
  expect(await problemOf(put('file', 'more.txt', 'x'))).toMatchObject({ status: 404, kind: 'not-found' });
});

test('dropping an upload that has been sent takes nothing from its transfer', async () => {
  const { put, send, drop, peer } = await beginUpload();
  await put('file', 'notes.txt', 'notes');
  await send();
  await drop();

  expect(readFileSync((await receive(peer, 'notes.txt')).path, 'utf8')).toBe('notes');
});

test('an upload that cannot be offered says why, and leaves no copy', async () => {
  const { put, send, onDisk } = await beginUpload();
  await put('file', 'notes.txt', 'notes');

  expect(await problemOf(send(999))).toMatchObject({ status: 404, kind: 'not-found' });
  expect(onDisk('notes.txt')).toEqual([]);
});

test('one upload more than the limit is refused until another is dropped', async () => {
  const { request, drop } = await beginUpload();
  const begin = () => request('/uploads', { method: 'POST' });
  for (let open = 1; open < pageLimits.openUploads; open++) expect((await begin()).status).toBe(200);

  expect(await problemOf(begin())).toMatchObject({ status: 429, kind: 'limit' });
  await drop();
  expect((await begin()).status).toBe(200);
});
