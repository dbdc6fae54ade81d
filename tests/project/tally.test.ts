import { expect, test } from 'vitest';
import { playwrightResults, verdict, vitestResults } from '../../scripts/steps/tally.js';

const result = (status, file = 'tests/chat.test.ts') => ({ file, name: 'a behaviour', status });

test('the last line gives the totals', () => {
  const { isGood, lines } = verdict(
    ['passed', 'passed', 'passed', 'failed', 'failed', 'skipped'].map((status) => result(status)),
    { isCi: false },
  );

  expect(lines).toEqual(['SKIPPED: chat.test.ts: a behaviour', '3 passed, 2 failed, 1 skipped']);
  expect(isGood).toBe(false);
});

test('in CI only the suite that needs Electron may be skipped', () => {
  const isGood = (skipped, isCi) => verdict([result('passed'), result('skipped', skipped)], { isCi }).isGood;

  expect(isGood('tests/discovery.test.ts', false)).toBe(true);
  expect(isGood('tests/discovery.test.ts', true)).toBe(false);
  expect(isGood('electron.spec.ts', true)).toBe(true);
});

test('a run in which no test passed is not good', () => {
  expect(verdict([], { isCi: false }).isGood).toBe(false);
});

test('a Vitest file that fails before its first test counts as a failure', () => {
  const report = {
    testResults: [
      { name: 'broken.test.ts', status: 'failed', assertionResults: [] },
      {
        name: 'later.test.ts',
        status: 'passed',
        assertionResults: [{ fullName: 'some day', status: 'todo' }],
      },
    ],
  };

  expect(vitestResults(report).map(({ status }) => status)).toEqual(['failed', 'skipped']);
});

test('nested Playwright suites are counted, and a flaky test is a failure', () => {
  const spec = (status) => ({ file: 'chat.spec.ts', title: status, tests: [{ status }] });
  const report = {
    suites: [
      { specs: [spec('expected')], suites: [{ specs: ['flaky', 'unexpected', 'skipped'].map(spec) }] },
    ],
  };

  expect(playwrightResults(report).map(({ status }) => status)).toEqual([
    'passed',
    'failed',
    'failed',
    'skipped',
  ]);
});
