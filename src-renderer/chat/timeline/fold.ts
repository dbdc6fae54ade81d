import { viewLimits } from '../../limits';

/** The start of a text that is too long to show whole, or null if it is not. */
export function fold(text: string): string | null {
  const start = text.slice(0, viewLimits.foldedLength).split('\n', viewLimits.foldedLines).join('\n');
  if (start.length >= text.trimEnd().length) return null;
  // The cut may have fallen inside a surrogate pair.
  return start.isWellFormed() ? start : start.slice(0, -1);
}
