import type { Page } from '@playwright/test';

/** Drives the browser's own composition machinery, as an input method does. */
export async function inputMethod(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  return {
    spell: (text: string) =>
      devtools.send('Input.imeSetComposition', {
        text,
        selectionStart: text.length,
        selectionEnd: text.length,
      }),
    /** Code 229 marks a key that the input method has taken. */
    pressEnter: (windowsVirtualKeyCode: 13 | 229) =>
      devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key: 'Enter', windowsVirtualKeyCode }),
    commit: (text: string) => devtools.send('Input.insertText', { text }),
  };
}
