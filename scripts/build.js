/** `npm run build`, and `prepare`, by which a package that comes from git or `npm pack` is built. */
import { build } from './steps/build.js';
import { steps } from './steps/run.js';

steps(build);
