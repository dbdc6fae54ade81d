/** Not part of the test run. After a build: `npx playwright test -c tests/e2e/pictures`. */
import { defineConfig } from '@playwright/test';
import config from '../../../playwright.config';

export default defineConfig(config, {
  testDir: '.',
  testMatch: '*.picture.ts',
  outputDir: '../../../test-results',
});
