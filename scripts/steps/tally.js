/** The runners' reports as lists of `{ file, name, status }`, and the verdict on them. */
import { basename } from 'node:path';

/** The only suite that CI may skip: the Electron binary cannot be had on every machine. */
const maySkip = 'electron.spec.ts';

export function vitestResults(report) {
  return report.testResults.flatMap(({ name: file, status, assertionResults }) => {
    const results = assertionResults.map(({ fullName, status }) => ({
      file,
      name: fullName,
      status: status === 'passed' || status === 'failed' ? status : 'skipped',
    }));
    // A file can fail outside its tests: on import, or in a hook.
    const failedOutside = status === 'failed' && !results.some((result) => result.status === 'failed');
    return failedOutside ? [...results, { file, name: 'its set-up', status }] : results;
  });
}

export function playwrightResults({ specs = [], suites = [] }) {
  // A test that passed only when it was tried again counts as failed.
  const statuses = { expected: 'passed', skipped: 'skipped' };
  const own = specs.flatMap(({ file, title, tests }) =>
    tests.map(({ status, annotations }) => ({
      file,
      name: title,
      status: statuses[status] ?? 'failed',
      reason: annotations?.find(({ type }) => type === 'skip')?.description,
    })),
  );
  return [...own, ...suites.flatMap(playwrightResults)];
}

/** `lines` end with the totals. */
export function verdict(results, { isCi }) {
  const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((wanted) =>
    results.filter(({ status }) => status === wanted),
  );
  const forbidden = isCi ? skipped.filter(({ file }) => basename(file) !== maySkip) : [];
  const lines = [
    ...skipped.map(({ file, name, reason }) => `SKIPPED: ${basename(file)}: ${reason ?? name}`),
    ...(forbidden.length > 0 ? [`With CI=true, only ${maySkip} may be skipped.`] : []),
    `${passed.length} passed, ${failed.length} failed, ${skipped.length} skipped`,
  ];
  return { isGood: passed.length > 0 && failed.length === 0 && forbidden.length === 0, lines };
}
