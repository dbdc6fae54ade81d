import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures';
import { addByAddress, attach, button, goTo, listed, message, say } from './support/screen';
import { readTree, writeTree } from './support/trees';

async function answerFirstRun(page: Page, url: string, name: string) {
  await page.goto(url);
  await page.getByRole('textbox', { name: 'Your name' }).fill(name);
  await button(page, 'Start').click();
  await expect(page.getByText('No one here yet')).toBeVisible();
}

test('the first run asks for a name and about visibility, which starts off', async ({ page, launch }) => {
  const desk = await launch();
  await page.goto(desk.url);
  await expect(page.getByRole('switch', { name: 'Be visible on the network' })).not.toBeChecked();
  await expect(page.getByRole('textbox')).toHaveCount(1);
  await expect(button(page, 'Start')).toBeDisabled();

  await answerFirstRun(page, desk.url, 'Front desk');
  expect((await desk.call('app.state')).settings).toMatchObject({ name: 'Front desk', visible: false });
});

test('two instances add each other, chat, send a folder, and have it all after a restart', async ({
  context,
  launch,
}) => {
  const [desk, lab] = await Promise.all([launch(), launch()]);
  const [atDesk, atLab] = [await context.newPage(), await context.newPage()];
  await answerFirstRun(atDesk, desk.url, 'Front desk');
  await answerFirstRun(atLab, lab.url, 'Lab 2');

  for (const [near, far, name] of [
    [atDesk, atLab, 'Lab 2'],
    [atLab, atDesk, 'Front desk'],
  ] as const) {
    await goTo(far, 'Diagnostics');
    const address = await far.getByRole('list', { name: 'Listening on' }).getByText('127.0.0.1').innerText();
    await goTo(far, 'Chats');
    await addByAddress(near, address);
    await expect(near.getByRole('heading', { name })).toBeVisible();
  }
  await expect(listed(atLab, /./)).toHaveCount(1);

  await say(atDesk, 'The samples are here');
  await expect(message(atDesk, 'The samples are here')).toContainText('Delivered');
  await expect(message(atLab, 'The samples are here')).toBeVisible();
  await say(atLab, '谢谢，马上来');
  await expect(message(atDesk, '谢谢，马上来')).toBeVisible();

  const tree = {
    'manifest.csv': 'id,kind\n1,soil\n',
    'notes/第一天.txt': '晴',
    'notes/blank & 100%.txt': '',
  };
  await attach(atDesk, 'Send a folder…', writeTree(join(desk.home, 'Samples'), tree));
  await expect(message(atLab, 'Samples3 files')).toContainText('Waiting for your answer');
  await button(atLab, 'Accept').click();
  await expect(message(atLab, '3 files')).toContainText('Received');
  await expect(message(atDesk, '3 files')).toContainText('Sent');
  expect(readTree(join(lab.downloads, 'Samples'))).toEqual(tree);

  await Promise.all([desk.stop(), lab.stop()]);
  await Promise.all([desk.start(), lab.start()]);
  for (const [page, instance, name] of [
    [atDesk, desk, 'Lab 2'],
    [atLab, lab, 'Front desk'],
  ] as const) {
    await page.goto(instance.url);
    await listed(page, name).click();
    await expect(message(page, /./)).toContainText(['The samples are here', '谢谢，马上来', '3 files']);
    await expect(listed(page, name)).toContainText('Online');
  }
});
