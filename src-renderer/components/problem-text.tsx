import { useTranslation } from 'react-i18next';
import type { FailureKind, Problem } from '../../src-main/api/contract';
import { withoutOverrides } from '../i18n/bidi';

/** Kinds so broad that only the engine's own words name the cause. */
const needsDetail: ReadonlySet<FailureKind> = new Set([
  'invalid-input',
  'limit',
  'internal',
  'protocol',
  'file-error',
  'cannot-listen',
]);

export function ProblemText({ problem }: { problem: Problem }) {
  const { t } = useTranslation();
  const detail = needsDetail.has(problem.kind) ? problem.message : problem.subject;
  return (
    <span className="wrap-anywhere block">
      {t(`problems.${problem.kind}`)}
      {detail && <bdi className="mt-0.5 line-clamp-4 text-muted text-xs">{withoutOverrides(detail)}</bdi>}
    </span>
  );
}
