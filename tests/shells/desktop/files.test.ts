import { readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { addPeer, folderWith, receive } from '../../support/devices';
import { launch } from './launch';

describe('the desktop shell, on a stand-in for Electron,', () => {
  test('offers what was picked in the dialog, and nothing when that was cancelled', async () => {
    const { page, seen } = await launch();
    const { peer, conversationId } = await addPeer(page);
    await page.call('desktop.pickAndSend', { conversationId, kind: 'files' });
    expect(await page.call('transfers.list', {})).toEqual([]);

    seen.picks.push(join(folderWith({ 'plans/deck.txt': 'deck' }), 'plans'));
    await page.call('desktop.pickAndSend', { conversationId, kind: 'folder' });

    expect(seen.dialogs.map(({ properties }) => properties[0])).toEqual(['openFile', 'openDirectory']);
    expect(readFileSync(join((await receive(peer, 'plans')).path, 'deck.txt'), 'utf8')).toBe('deck');
  });

  test('names a picked file that is gone, and still offers the others', async () => {
    const { page, seen } = await launch();
    const { conversationId } = await addPeer(page);
    const folder = folderWith({ 'here.txt': 'here' });
    seen.picks.push(join(folder, 'gone.txt'), join(folder, 'here.txt'));

    await expect(page.call('desktop.pickAndSend', { conversationId, kind: 'files' })).rejects.toThrow(
      'gone.txt',
    );
    expect(await page.call('transfers.list', {})).toMatchObject([{ name: 'here.txt' }]);
  });

  test('offers a dropped file from where it lies, and takes no path from the page', async () => {
    const { page, bridge, window } = await launch();
    const { conversationId } = await addPeer(page);
    const path = join(folderWith({ 'notes.txt': 'notes' }), 'notes.txt');
    const [dropped, madeUp] = [window.renderer.drop(path), Object.assign(new File([], path), { path })];

    expect([bridge.isOnDisk(dropped), bridge.isOnDisk(madeUp)]).toEqual([true, false]);
    expect(await bridge.sendFromDisk(conversationId, dropped)).toMatchObject({ result: { path } });
    expect(await bridge.sendFromDisk(conversationId, madeUp)).toMatchObject({
      problem: { kind: 'invalid-input' },
    });
  });

  test('uploads a pasted image over its own scheme', async () => {
    const { page, window } = await launch();
    const { peer, conversationId } = await addPeer(page);
    const body = readFileSync('resources/tray.png');
    const { id } = await (await window.fetch('/uploads', { method: 'POST' })).json();
    await window.fetch(`/uploads/${id}/file?path=pasted.png`, { method: 'PUT', body });
    await window.fetch(`/uploads/${id}/send?conversation=${conversationId}`, { method: 'POST' });

    expect(readFileSync((await receive(peer, 'pasted.png')).path)).toEqual(body);
  });

  test('receives into the picked folder, and shows the file there for as long as it is', async () => {
    const { page, seen } = await launch();
    const { peer, peerConversationId } = await addPeer(page);
    const picked = folderWith();
    seen.picks.push(picked);
    await page.call('desktop.pickDownloadFolder');
    const path = join(folderWith({ 'notes.txt': 'notes' }), 'notes.txt');
    await peer.call('transfers.send', { conversationId: peerConversationId, path });
    const { id: transferId } = await receive(page, 'notes.txt');

    await page.call('desktop.showInFolder', { transferId });
    rmSync(join(picked, 'notes.txt'));
    await expect(page.call('desktop.showInFolder', { transferId })).rejects.toMatchObject({
      kind: 'file-missing',
    });
    expect(seen.revealed).toEqual([join(picked, 'notes.txt')]);
  });

  test('keeps the machine awake while a transfer moves, and no longer', async () => {
    const { page, seen } = await launch();
    const { peer, peerConversationId } = await addPeer(page);
    const path = join(folderWith({ 'survey.bin': '' }), 'survey.bin');
    truncateSync(path, 2 ** 30);
    await peer.call('transfers.send', { conversationId: peerConversationId, path });
    await expect.poll(() => page.call('transfers.list', {})).toMatchObject([{ state: 'offered' }]);
    const [{ id }] = await page.call('transfers.list', {});
    const blockers = () => [...seen.blockers.values()];
    expect(blockers()).toEqual([]);

    await page.call('transfers.act', { id, action: 'accept' });
    await expect.poll(blockers).toEqual(['prevent-app-suspension']);
    await page.call('transfers.act', { id, action: 'pause' });
    await expect.poll(blockers).toEqual([]);
  });
});
