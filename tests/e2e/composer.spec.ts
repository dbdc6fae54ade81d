import { expect, introduce, test } from './support/fixtures';
import { inputMethod } from './support/input-method';
import { button, composer, listed, message, say } from './support/screen';

test('Enter sends, Shift+Enter breaks the line, and blank text is not sent', async ({ page, pair }) => {
  await pair.open(page);
  await say(page, '  ');
  await composer(page).fill('First line');
  await page.keyboard.press('Shift+Enter');
  await page.keyboard.type('second line\nNext message\n');
  await expect.poll(pair.heard).toEqual(['First line\nsecond line', 'Next message']);
  await expect(composer(page)).toHaveValue('');
});

test('Enter that confirms input-method text does not send', async ({ page, pair }) => {
  await pair.open(page);
  await expect(composer(page)).toBeFocused();
  const ime = await inputMethod(page);
  await ime.spell('nihao');
  await ime.pressEnter(13);
  await ime.commit('你好');
  // Safari's order: the composition has ended by the time its Enter arrives.
  await ime.pressEnter(229);
  await expect(composer(page)).toHaveValue('你好');

  await page.keyboard.press('Enter');
  await expect.poll(pair.heard).toEqual(['你好']);
});

test('each conversation keeps its own draft, also over a restart', async ({ page, pair, launch }) => {
  const { desk } = pair;
  await introduce(desk, await launch('Bridge'));
  await pair.open(page);
  await composer(page).fill('For the lab');
  await listed(page, 'Bridge').click();
  await expect(composer(page)).toHaveValue('');
  await expect(listed(page, 'Lab 2')).toContainText('Draft:For the lab');
  await composer(page).fill('For the bridge');
  await expect
    .poll(() => desk.call('conversations.list'))
    .toContainEqual(expect.objectContaining({ draft: 'For the bridge' }));

  await desk.stop();
  await desk.start();
  await pair.open(page);
  await expect(composer(page)).toHaveValue('For the lab');
  await listed(page, 'Bridge').click();
  await expect(composer(page)).toHaveValue('For the bridge');
});

test('text that is too long is refused with the limit, and kept', async ({ page, pair }) => {
  await pair.open(page);
  const text = `${'word '.repeat(40_000)}!`;
  await say(page, text);
  await expect(page.getByRole('alert')).toContainText('at most 200,000 characters');
  await expect(button(page, 'Send')).toBeDisabled();
  expect((await composer(page).inputValue()) === text).toBe(true);
});

test('a send whose answer is lost gives the text back, and sending it again does not double it', async ({
  page,
  pair,
}) => {
  let isCutDue = true;
  await page.routeWebSocket('**/socket', (socket) => {
    const server = socket.connectToServer();
    let sendId: number | undefined;
    socket.onMessage((frame) => {
      const { id, call } = JSON.parse(String(frame));
      if (call === 'messages.send' && isCutDue) sendId = id;
      server.send(frame);
    });
    server.onMessage((frame) => {
      if (sendId === undefined || JSON.parse(String(frame)).id !== sendId) return socket.send(frame);
      isCutDue = false;
      return socket.close();
    });
  });
  await pair.open(page);
  await say(page, 'Only once');
  await expect(page.getByRole('region', { name: 'Notices' })).toContainText('stopped part way');
  await expect(composer(page)).toHaveValue('Only once');

  await expect(page.getByRole('alert')).toBeHidden();
  await composer(page).press('Enter');
  await say(page, 'And then this');
  await expect(message(page, 'And then this')).toContainText('Delivered');
  expect(await pair.heard()).toEqual(['Only once', 'And then this']);
});
