import { expect, test } from 'vitest';
import {
  withAdded,
  withChanged,
  withNewer,
  withOlder,
  withTransfer,
} from '../../src-renderer/data/message-window';
import { withTransferInPages } from '../../src-renderer/data/transfer-pages';
import { message, page } from './messages';

test('a page that overlaps what is held adds each message once', () => {
  const held = page([4, 6], { hasOlder: true, hasNewer: true });
  expect(withOlder(held, page([1, 4], { hasNewer: true }))).toEqual(page([1, 4, 6], { hasNewer: true }));
  expect(withNewer(held, page([6, 9], { hasOlder: true }))).toEqual(page([4, 6, 9], { hasOlder: true }));
});

test('a new message joins only a stretch that reaches the present, and only once', () => {
  expect(withAdded(page([1]), message(2))).toEqual(page([1, 2]));
  expect(withAdded(page([1, 2]), message(2))).toEqual(page([1, 2]));
  expect(withAdded(page([1], { hasNewer: true }), message(9))).toEqual(page([1], { hasNewer: true }));
});

test('a change touches its own message and leaves the others identical', () => {
  const held = page([1, 2]);
  const { messages } = withTransfer(held, { id: 2, bytesDone: 5 });
  expect(messages[0]).toBe(held.messages[0]);
  expect(messages[1].transfer.bytesDone).toBe(5);
  expect(withChanged(held, message(7))).toBe(held);
});

test('a transfer goes on top if it is new, and is left out if its page has not been read', () => {
  const pages = [[{ id: 8 }], [{ id: 5 }]];
  expect(withTransferInPages(pages, { id: 9 })).toEqual([[{ id: 9 }, { id: 8 }], [{ id: 5 }]]);
  expect(withTransferInPages(pages, { id: 5, state: 'done' })).toEqual([
    [{ id: 8 }],
    [{ id: 5, state: 'done' }],
  ]);
  expect(withTransferInPages(pages, { id: 2 })).toEqual(pages);
});
