import type { Page } from '@playwright/test';
import { expect, type Pair, test } from './support/fixtures';
import { inputMethod } from './support/input-method';
import { button, message, say, search, timeline } from './support/screen';

/** Of uneven height, as real messages are. */
const entries = (from: number, to: number) =>
  Array.from({ length: to - from + 1 }, (_, index) => `Entry ${from + index}.${'\nmore'.repeat(index % 3)}`);

const entry = (page: Page, number: number) => message(page, `Entry ${number}.`);

async function readAll({ desk, nearId }: Pair) {
  const { last } = await desk.call('conversations.get', { id: nearId });
  await desk.call('conversations.markRead', { id: nearId, upTo: last.id });
}

/** The message in the middle of the timeline and where it is, once that has held for ten frames. */
function restingPlace(page: Page) {
  return timeline(page).evaluate(async (log) => {
    const middle = log.getBoundingClientRect().top + log.clientHeight / 2;
    const read = () => {
      const row = [...log.querySelectorAll('article')].find(
        (row) => row.getBoundingClientRect().bottom > middle,
      );
      return row && `${row.querySelector('p').textContent} at ${Math.round(row.getBoundingClientRect().top)}`;
    };
    let place = read();
    for (let frames = 0; frames < 10 || !place; frames++) {
      await new Promise(requestAnimationFrame);
      if (read() !== place) [place, frames] = [read(), 0];
    }
    return place;
  });
}

const scrollTo = (page: Page, top: number) =>
  timeline(page).evaluate((log, top) => log.scrollTo({ top }), top);

test('a long history draws few rows, and keeps its place when older messages load', async ({
  page,
  pair,
}) => {
  await pair.hear(...entries(1, 350));
  await readAll(pair);
  const older = Promise.withResolvers<() => void>();
  let isHolding = true;
  await page.routeWebSocket('**/socket', (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((frame) => {
      if (isHolding && String(frame).includes('"before"')) older.resolve(() => server.send(frame));
      else server.send(frame);
    });
  });
  await pair.open(page);
  await expect(entry(page, 350)).toBeInViewport();
  expect(await message(page, /./).count()).toBeLessThan(40);

  await scrollTo(page, 0);
  const release = await older.promise;
  await expect(entry(page, 251)).toBeInViewport();
  const place = await restingPlace(page);
  isHolding = false;
  release();
  await expect(entry(page, 250)).toBeAttached();
  expect(await restingPlace(page)).toBe(place);

  await expect(async () => {
    await scrollTo(page, 0);
    await expect(entry(page, 1)).toBeInViewport({ timeout: 200 });
  }).toPass({ intervals: [0] });
  expect(await message(page, /./).count()).toBeLessThan(40);
});

test('new messages are followed from the bottom, and leave a reader further up alone', async ({
  page,
  pair,
}) => {
  await pair.hear(...entries(1, 60));
  await readAll(pair);
  await pair.open(page);
  await expect(entry(page, 60)).toBeInViewport();
  await pair.hear(...entries(61, 75));
  await expect(entry(page, 75)).toBeInViewport({ ratio: 1 });
  await expect(page).toHaveTitle('Hallway');

  await scrollTo(page, 1000);
  await expect(button(page, 'Jump to latest')).toBeVisible();
  const place = await restingPlace(page);
  await pair.hear('Entry 76.');
  const jump = button(page, 'Jump to latest 1 unread');
  await expect(jump).toBeVisible();
  expect(await restingPlace(page)).toBe(place);

  await jump.click();
  await expect(entry(page, 76)).toBeInViewport({ ratio: 1 });
  await expect(page).toHaveTitle('Hallway');
});

test('a chat opens where reading stopped, and counts down as it is read', async ({ page, pair }) => {
  await pair.hear(...entries(1, 120));
  await readAll(pair);
  await pair.hear(...entries(121, 320));
  await pair.open(page);

  await expect(timeline(page).getByText('New messages')).toBeInViewport();
  await expect(entry(page, 121)).toBeInViewport();
  await expect(page).toHaveTitle(/^\(1[89]\d\) Hallway$/);

  await expect(async () => {
    await scrollTo(page, 1e6);
    await expect(entry(page, 320)).toBeInViewport({ timeout: 200 });
  }).toPass({ intervals: [0] });
  await expect(page).toHaveTitle('Hallway');
});

test('search finds one- and two-character Chinese words, and jumps far back', async ({ page, pair }) => {
  await pair.hear(...entries(1, 20), '明天下午开会', ...entries(21, 160), '钥匙在门口', ...entries(161, 320));
  await readAll(pair);
  await pair.open(page);
  await expect(entry(page, 320)).toBeInViewport();

  for (const [word, text] of [
    ['开会', '明天下午开会'],
    ['门', '钥匙在门口'],
  ]) {
    await search(page, word);
    await expect(page.getByRole('option').locator('mark')).toHaveText([word]);
    await page.keyboard.press('Enter');
    await expect(message(page, text)).toBeInViewport({ ratio: 1 });
    await expect(message(page, text)).toHaveAttribute('aria-current', 'true');
  }

  await say(page, 'Back to the present');
  await expect(message(page, 'Back to the present')).toBeInViewport();
  await expect(entry(page, 320)).toBeInViewport();
});

test('search waits for an input method, and says when nothing matches', async ({ page, pair }) => {
  await pair.hear('kai is a syllable', '开门');
  await pair.open(page);
  await expect(message(page, '开门')).toBeVisible();
  await search(page, '"*(');
  await expect(page.getByText('Nothing matches “"*(”')).toBeVisible();

  await page.getByRole('combobox').clear();
  const ime = await inputMethod(page);
  await ime.spell('kai');
  await ime.pressEnter(229);
  await expect(page.getByRole('option', { name: 'Settings' })).toBeVisible();
  await ime.commit('开');
  await expect(page.getByRole('option')).toHaveText([/开门/]);
});
