/**
 * Downloads the Electron binary, which its package does not hold. It tries once per installation, so that
 * a network with no way out does not hold up every start. Without it the app opens in the browser.
 */
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findElectron, hasDisplay } from '../src-main/shells/desktop/installation.ts';
import { root, runScript } from './steps/run.js';

const tried = join(root, 'node_modules', 'electron', '.download-tried');
const timeoutMs = 5 * 60_000;

if (hasDisplay() && !findElectron() && !existsSync(tried)) {
  console.error('Downloading Electron. This is tried once; "npx install-electron" tries again.');
  writeFileSync(tried, '');
  runScript('node_modules/electron/install.js', [], { stdio: 'ignore', timeout: timeoutMs });
}
