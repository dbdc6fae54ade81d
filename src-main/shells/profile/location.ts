import { homedir } from 'node:os';
import { join } from 'node:path';

/** The folder that Electron calls `userData`, worked out without Electron so that commands share it. */
export function defaultProfile(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env;
  switch (process.platform) {
    case 'win32':
      return join(APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Hallway');
    case 'darwin':
      return join(homedir(), 'Library', 'Application Support', 'Hallway');
    default:
      return join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'Hallway');
  }
}
