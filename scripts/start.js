/** `npm start`: installs and builds where that is due, and then is the `hallway` command. */
import { build } from './steps/build.js';
import { install } from './steps/install.js';
import { asSetUp, runScript, steps } from './steps/run.js';

const parent = process.ppid;
const [first] = process.argv.slice(2);
const opensWindow = first === undefined || first.startsWith('--profile');

steps(() => {
  install();
  build();
  if (opensWindow) runScript('scripts/fetch-electron.js', [], asSetUp);
});

// A signal for npm gets only as far as the shell that runs this script, and leaves us an orphan.
setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGTERM'), 500).unref();

await import('../bin/hallway.js');
