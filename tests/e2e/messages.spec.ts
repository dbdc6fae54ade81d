import { expect, test } from './support/fixtures';
import { button, composer, listed, message, say, timeline } from './support/screen';

test('a message to an absent peer waits, and is delivered once when they are back', async ({
  page,
  pair,
}) => {
  await pair.open(page);
  await pair.lab.stop();
  await expect(listed(page, 'Lab 2')).toContainText('Offline');
  await say(page, 'Call me when you are in');
  await expect(message(page, 'Call me')).toContainText('Waiting until they are online');

  await pair.lab.start();
  await expect(message(page, 'Call me')).toContainText('Delivered');
  expect(await pair.heard()).toEqual(['Call me when you are in']);
});

test('a message that the peer refuses shows why, and can be tried again', async ({ page, pair }) => {
  await pair.open(page);
  await pair.lab.call('peers.update', { conversationId: pair.farId, blocked: true });
  await say(page, 'Anyone there?');
  await expect(message(page, 'Anyone there?')).toContainText('Not sent');

  await pair.lab.call('peers.update', { conversationId: pair.farId, blocked: false });
  await button(page, 'Try again').click();
  await expect(message(page, 'Anyone there?')).toContainText('Delivered');
});

test('markup stays text, and only web and mail addresses become links', async ({ page, pair }) => {
  const markup = '<img src=x onerror="document.title=1"><b>bold</b> {{name}} $t(common.undo)';
  await pair.lab.call('settings.update', { name: '<i>Lab</i>' });
  await pair.hear(
    markup,
    'See http://wiki.internal/a?b=1, javascript:alert(1), file:///etc/passwd or notes.md',
  );
  await pair.open(page);

  await expect(timeline(page).getByText(markup, { exact: true })).toBeVisible();
  await expect(page.locator('main').locator('img, b, i')).toHaveCount(0);
  const link = timeline(page).getByRole('link');
  await expect(link).toHaveAttribute('href', 'http://wiki.internal/a?b=1');
  await expect(link).toHaveAttribute('target', '_blank');
  await expect(link).toHaveAttribute('rel', 'noreferrer');
});

test('the longest message, as one word, fits a narrow window folded and unfolded', async ({ page, pair }) => {
  await page.setViewportSize({ width: 720, height: 560 });
  const longest = `${'W'.repeat(199_997)}END`;
  await pair.hear(longest);
  await pair.open(page);
  const overflow = () => timeline(page).evaluate((log) => log.scrollWidth - log.clientWidth);

  await expect(message(page, 'WWW')).not.toContainText('END');
  expect(await overflow()).toBe(0);
  await button(page, 'Show all').click();
  await expect.poll(async () => (await message(page, 'WWW').textContent()).includes(longest)).toBe(true);
  expect(await overflow()).toBe(0);
  await expect(composer(page)).toBeInViewport({ ratio: 1 });
});

test('unread messages are counted in the list and the title until the chat is opened', async ({
  page,
  pair,
}) => {
  await page.goto(pair.desk.url);
  await pair.hear('One', 'Two');
  await expect(listed(page, 'Lab 2')).toHaveAccessibleName(/Two 2 unread/);
  await expect(page).toHaveTitle('(2) Hallway');

  await listed(page, 'Lab 2').click();
  await expect(page).toHaveTitle('Hallway');
  await expect(timeline(page).getByRole('heading')).toHaveText(['Today', 'New messages']);
  await say(page, 'Three');
  await expect(timeline(page).getByRole('heading')).toHaveText(['Today']);
});

test('nothing is marked read while the window is in the background', async ({ page, pair }) => {
  // Under test every page believes that it has the focus, so the window's answer is replaced.
  const setFocused = (focused: boolean) =>
    page.evaluate((value) => {
      document.hasFocus = () => value;
      window.dispatchEvent(new Event(value ? 'focus' : 'blur'));
    }, focused);
  await page.clock.install();
  await pair.open(page);
  await expect(composer(page)).toBeVisible();

  await setFocused(false);
  await pair.hear('While you were out');
  await expect(timeline(page).getByText('New messages')).toBeVisible();
  await page.clock.runFor(2_000);
  await say(page, 'A call that follows any call to mark read');
  await expect(message(page, 'A call that follows')).toContainText('Delivered');
  await expect(page).toHaveTitle('(1) Hallway');

  await setFocused(true);
  await expect(page).toHaveTitle('Hallway');
});

test('a window left open overnight moves today to yesterday', async ({ page, pair }) => {
  await pair.hear('Good night');
  await page.clock.install();
  await pair.open(page);
  await expect(timeline(page).getByRole('heading', { name: 'Today' })).toBeVisible();
  await page.clock.fastForward('24:00:00');
  await expect(timeline(page).getByRole('heading', { name: 'Yesterday' })).toBeVisible();
});
