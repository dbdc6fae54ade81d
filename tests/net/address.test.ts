import { expect, test } from 'vitest';
import { formatAddress, parseAddress } from '../../src-main/net/address';

test.each([
  ['192.0.2.7', '192.0.2.7:7410'],
  ['  192.0.2.7:80\n', '192.0.2.7:80'],
  ['１９２。０。２。７：８０', '192.0.2.7:80'],
  ['Bridge.Example:9', 'bridge.example:9'],
  ['2001:DB8::1', '[2001:db8::1]:7410'],
  ['[2001:db8::1]:9', '[2001:db8::1]:9'],
])('%j is %s', (typed, address) => {
  expect(formatAddress(parseAddress(typed, 7410))).toBe(address);
});

test.each([
  '',
  ':80',
  'a b',
  'host:0',
  'host:65536',
  'host:port',
  '192.0.2',
  '192.0.2.256',
  '[host]:1',
  'http://host',
])('%j is refused with an example', (typed) => {
  expect(() => parseAddress(typed, 7410)).toThrow('is not an address. Write it like');
});
