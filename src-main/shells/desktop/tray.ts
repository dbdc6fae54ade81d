/** The tray icon and the dock's badge, which show what is unread while the window is away. */
import { join } from 'node:path';
import { app, Menu, type NativeImage, nativeImage, Tray } from 'electron';
import { built } from '../site/built';
import type { MainWindow } from './main-window';
import { roleItem, separator } from './menus';
import type { Words } from './words';

const isMac = process.platform === 'darwin';

function trayImage(hasUnread: boolean): NativeImage {
  // The menu bar of macOS tints a plain shape, and has room for the count beside it.
  const name = isMac ? 'tray-template.png' : hasUnread ? 'tray-unread.png' : 'tray.png';
  const image = nativeImage.createFromPath(join(built.resources, name));
  if (isMac) image.setTemplateImage(true);
  return image;
}

export class UnreadTray {
  private readonly tray = new Tray(trayImage(false));
  private count = 0;

  constructor(
    private readonly window: MainWindow,
    private readonly words: () => Words,
  ) {
    if (!isMac) this.tray.on('click', () => window.show());
  }

  setCount(count: number): void {
    this.count = count;
    this.redraw();
  }

  redraw(): void {
    const [count, words] = [this.count, this.words()];
    const status = words.unread(count);
    this.tray.setImage(trayImage(count > 0));
    this.tray.setToolTip(`Hallway\n${status}`);
    // Many Linux trays show no tooltip and report no click, so the menu has both.
    this.tray.setContextMenu(
      Menu.buildFromTemplate([
        { label: status, enabled: false },
        { label: words.open, click: () => this.window.show() },
        separator,
        roleItem(words, 'quit'),
      ]),
    );
    if (isMac) this.tray.setTitle(count > 0 ? String(count) : '');
    if (process.platform !== 'win32') app.setBadgeCount(count);
  }
}
