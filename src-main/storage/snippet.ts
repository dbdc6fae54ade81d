/** A short piece of a text around what a query found in it. FTS5's own would show the indexed form. */
import { type Term, wordsOf } from './full-text';

export type Snippet = { text: string; match: boolean }[];

type Range = { start: number; end: number };

/** In UTF-16 code units. */
const LEAD = 30;
const LENGTH = 160;

const fold = (word: string) => word.normalize('NFKD').replace(/\p{M}/gu, '').normalize('NFC').toLowerCase();

/** Where the terms match, from the first match to a snippet's length after it. */
function findMatches(text: string, terms: Term[]): Range[] {
  const wanted = terms.map(({ words, isPrefix }) => ({ words: words.map(fold), isPrefix }));
  const seen: (Range & { word: string })[] = [];
  const matches: Range[] = [];
  for (const { word, start, end } of wordsOf(text)) {
    if (start > (matches[0]?.start ?? start) + LENGTH) break;
    seen.push({ word: fold(word), start, end });
    for (const { words, isPrefix } of wanted) {
      const last = words.length - 1;
      const first = seen.length - words.length;
      const found = words.every((part, index) => {
        const candidate = seen[first + index]?.word;
        return isPrefix && index === last ? candidate?.startsWith(part) : candidate === part;
      });
      if (found) matches.push({ start: seen[first]?.start ?? start, end });
    }
  }
  return matches.sort((a, b) => a.start - b.start);
}

export function snippetOf(text: string, terms: Term[]): Snippet {
  const matches = findMatches(text, terms);
  const betweenCharacters = (index: number) =>
    /[\udc00-\udfff]/.test(text.charAt(index)) ? index + 1 : index;
  const from = betweenCharacters(Math.max(0, (matches[0]?.start ?? 0) - LEAD));
  const to = betweenCharacters(Math.min(text.length, from + LENGTH));

  const snippet: Snippet = [];
  const add = (piece: string, match: boolean) => {
    const previous = snippet.at(-1);
    if (previous?.match === match) previous.text += piece;
    else if (piece) snippet.push({ text: piece, match });
  };
  let at = from;
  const advance = (end: number, match: boolean) => {
    add(text.slice(at, Math.min(end, to)).replace(/\s+/g, ' '), match);
    at = Math.max(at, end);
  };

  if (from > 0) add('…', false);
  for (const { start, end } of matches) {
    advance(start, false);
    advance(end, true);
  }
  advance(to, false);
  if (to < text.length) add('…', false);
  return snippet;
}
