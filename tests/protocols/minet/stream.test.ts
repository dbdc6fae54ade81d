import fc from 'fast-check';
import { expect, test } from 'vitest';
import { minetLimits } from '../../../src-main/protocols/minet/limits';
import { encodeManifest, ManifestDecoder, manifestPages } from '../../../src-main/protocols/minet/manifest';
import { StreamLayout } from '../../../src-main/protocols/minet/stream-layout';
import { noise } from '../../support/files';
import { cutAt, cuts, holds } from '../../support/properties';

const root = { parent: -1, name: 'root', bytes: null, modified: 0 };
const file = (bytes, name = 'f') => ({ parent: 0, name, bytes, modified: 1 });

function read(entries) {
  const decoder = new ManifestDecoder();
  for (const page of manifestPages(encodeManifest(entries))) decoder.push(page);
  return decoder.entries;
}

test('a manifest reads back as written, over many pages and with any names', () => {
  holds(
    fc.property(fc.array(fc.string({ unit: 'binary' }), { minLength: 1 }), (names) => {
      const entries = [
        root,
        ...Array.from({ length: 3000 }, (_, index) => file(index, names[index % names.length])),
      ];
      expect(read(entries)).toEqual(entries);
    }),
    10,
  );
});

test.each([
  ['a second root', [root, root], 'in no folder'],
  ['a parent that comes later', [root, { ...file(1), parent: 5 }], 'in no folder'],
  ['a file inside a file', [root, file(1), { ...file(1), parent: 1 }], 'in no folder'],
  ['a negative size', [root, file(-1)], 'cannot be read'],
  [
    'too deep a tree',
    Array.from({ length: minetLimits.folderDepth + 2 }, (_, index) => ({ ...root, parent: index - 1 })),
    'deep',
  ],
  ['too many entries', [root, ...Array(minetLimits.manifestEntries).fill(file(0))], 'files and folders'],
])('a manifest with %s is refused', (_, entries, reason) => {
  expect(() => read(entries)).toThrow(reason);
});

test('however a stream is cut into chunks, each file gets its own bytes and then its digest', () => {
  holds(
    fc.property(fc.array(fc.nat(80), { minLength: 1 }), cuts, (sizes, places) => {
      const layout = new StreamLayout([root, ...sizes.map((size) => file(size))]);
      const stream = noise(layout.length);
      const got = new Map(layout.files.map((each) => [each, { content: [], digest: [], ends: 0 }]));

      let offset = 0;
      for (const chunk of cutAt(stream, places).filter(({ length }) => length > 0)) {
        for (const slice of layout.slices(offset, chunk)) {
          const sofar = got.get(slice.file);
          expect([slice.contentAt, slice.digestAt]).toEqual([sofar.content.length, sofar.digest.length]);
          sofar.content.push(...slice.content);
          sofar.digest.push(...slice.digest);
          sofar.ends += Number(slice.isLast);
        }
        offset += chunk.length;
        expect(layout.contentBefore(offset)).toBe([...got.values()].flatMap(({ content }) => content).length);
      }

      const parts = [...got.values()];
      expect(parts.map(({ content, digest, ends }) => [content.length, digest.length, ends])).toEqual(
        sizes.map((size) => [size, 32, 1]),
      );
      expect(Buffer.from(parts.flatMap(({ content, digest }) => [...content, ...digest]))).toEqual(stream);
    }),
  );
});
