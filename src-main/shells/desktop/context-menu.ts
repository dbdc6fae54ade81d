/** The right-click menu for text, links and images, which Electron leaves to each app. */
import { type ContextMenuParams, clipboard, Menu, type MenuItemConstructorOptions } from 'electron';
import type { MainWindow } from './main-window';
import { roleItem, separator } from './menus';
import type { Words } from './words';

export function offerContextMenu(window: MainWindow, words: () => Words): void {
  window.contents.on('context-menu', (_event, target) => {
    const items = itemsFor(target, window, words());
    if (items.length > 0) Menu.buildFromTemplate(items).popup({ window: window.native });
  });
}

function itemsFor(target: ContextMenuParams, window: MainWindow, words: Words): MenuItemConstructorOptions[] {
  const { isEditable, editFlags, selectionText, linkURL, mediaType, x, y } = target;
  if (isEditable) {
    return [
      { ...roleItem(words, 'cut'), enabled: editFlags.canCut },
      { ...roleItem(words, 'copy'), enabled: editFlags.canCopy },
      { ...roleItem(words, 'paste'), enabled: editFlags.canPaste },
      separator,
      { ...roleItem(words, 'selectAll'), enabled: editFlags.canSelectAll },
    ];
  }
  const items: MenuItemConstructorOptions[] = [];
  if (selectionText) items.push(roleItem(words, 'copy'));
  if (linkURL) items.push({ label: words.copyLink, click: () => void clipboard.writeText(linkURL) });
  if (mediaType === 'image') {
    items.push({ label: words.copyImage, click: () => window.contents.copyImageAt(x, y) });
  }
  return items;
}
