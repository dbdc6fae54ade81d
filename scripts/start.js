/** `npm start`: installs and builds where that is due, and then is the `hallway` command. */
import { build } from './steps/build.js';
import { install } from './steps/install.js';
import { asSetUp, runScript, steps } from './steps/run.js';

const [first] = process.argv.slice(2);
const opensWindow = first === undefined || first.startsWith('--profile');

steps(() => {
  install();
  build();
  if (opensWindow) runScript('scripts/fetch-electron.js', [], asSetUp);
});

await import('../bin/hallway.js');
