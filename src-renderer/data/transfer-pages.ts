import type { Transfer } from '../../src-main/api/contract';

/** Pages of transfers, newest first, with this one replaced or put on top. One from a page not yet read is left out. */
export function withTransferInPages(pages: Transfer[][], transfer: Transfer): Transfer[][] {
  const [first = [], ...rest] = pages;
  if (transfer.id > (first[0]?.id ?? 0)) return [[transfer, ...first], ...rest];
  return pages.map((page) => page.map((held) => (held.id === transfer.id ? transfer : held)));
}
