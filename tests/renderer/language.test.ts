import { expect, test } from 'vitest';
import { en } from '../../src-renderer/i18n/en';
import { createFormats } from '../../src-renderer/i18n/formats';
import { createI18n } from '../../src-renderer/i18n/i18n';
import { chooseLanguage, chooseLocale } from '../../src-renderer/i18n/language';
import { zhCn } from '../../src-renderer/i18n/zh-cn';

function placeholders(words: object, prefix = '') {
  return Object.entries(words).flatMap(([key, text]) => {
    if (typeof text !== 'string') return placeholders(text, `${prefix}${key}.`);
    return key.endsWith('_one') ? [] : [[prefix + key, (text.match(/{{.*?}}/g) ?? []).sort()]];
  });
}

test('every Chinese sentence has the placeholders of its English one', () => {
  expect(Object.fromEntries(placeholders(zhCn))).toEqual(Object.fromEntries(placeholders(en)));
});

test('a name in a sentence stays text and cannot turn the sentence round', () => {
  const blocked = (name: string) => createI18n().t('peer.didBlock', { name });
  expect(blocked('<b> $t(common.undo) $& {{name}}')).toBe('Blocked <b> $t(common.undo) $& {{name}}');
  expect(blocked('a\u202egpj.exe')).toBe('Blocked agpj.exe');
  expect(blocked('מעבדה')).toBe('Blocked \u2068מעבדה\u2069');
});

test('the system language is the first preferred one that Hallway has', () => {
  expect(chooseLanguage('system', ['de', 'zh-TW', 'en'])).toBe('zh-CN');
  expect(chooseLanguage('system', ['en-GB', 'zh'])).toBe('en');
  expect(chooseLanguage('system', ['de'])).toBe('en');
  expect(chooseLanguage('en', ['zh-CN'])).toBe('en');
  expect(chooseLocale('en', ['de-DE', 'en-GB'])).toBe('en-GB');
  expect(chooseLocale('en', ['en-US@posix'])).toBe('en');
});

const formats = createFormats('en-US', new Date(2026, 2, 10).getTime());

test('a size has three digits at most, in the unit that allows that', () => {
  const sizes = [0, 1, 999, 1_000, 999_499, 999_500, 5_250_000_000].map(formats.size);
  expect(sizes).toEqual(['0 bytes', '1 byte', '999 bytes', '1 kB', '999 kB', '1 MB', '5.25 GB']);
});

test('time left is never zero, and gets coarser as it grows', () => {
  const durations = [0, 59, 59.5, 3_590, 5_400].map(formats.duration);
  expect(durations).toEqual(['1 sec', '59 sec', '1 min', '1 hr', '1 hr 30 min']);
});

test('a day is named by how long ago it was', () => {
  const days = [
    [2026, 2, 10, 23],
    [2026, 2, 9],
    [2026, 2, 8],
    [2025, 11, 31],
    [2026, 2, 11],
  ];
  expect(days.map((day) => formats.day(new Date(...day).toISOString()))).toEqual([
    'Today',
    'Yesterday',
    'Sunday, March 8',
    'December 31, 2025',
    'Wednesday, March 11',
  ]);
});
