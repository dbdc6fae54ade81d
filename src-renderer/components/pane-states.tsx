/** What a pane shows in place of its content: nothing yet, not yet, or not at all. */
import type { UseQueryResult } from '@tanstack/react-query';
import { CircleAlert, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTranslation } from 'react-i18next';
import { problemOf } from '../host/outcome';
import { Button } from './button';
import { ProblemText } from './problem-text';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  body: ReactNode;
  /** What to do about it. */
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, body, children }: EmptyStateProps) {
  return (
    <div className="m-auto flex max-w-md flex-col items-center p-6 text-center">
      <span className="grid h-18 w-14 place-items-center rounded-t-[1.75rem] rounded-b-md bg-accent-soft pt-2 text-accent-ink">
        <Icon className="size-6" strokeWidth={1.75} />
      </span>
      <h2 className="mt-5 font-semibold text-base">{title}</h2>
      <p className="wrap-anywhere mt-1.5 text-balance text-muted">{body}</p>
      {children && <div className="mt-5 flex flex-wrap justify-center gap-2">{children}</div>}
    </div>
  );
}

export function Loading() {
  const { t } = useTranslation();
  return (
    <p role="status" className="m-auto flex animate-appear-late items-center gap-2 p-6 text-muted">
      <LoaderCircle className="animate-spin" />
      {t('common.loading')}
    </p>
  );
}

export function Failed({ error, onRetry }: { error: unknown; onRetry(): void }) {
  const { t } = useTranslation();
  return (
    <EmptyState
      icon={CircleAlert}
      title={t('common.loadFailed')}
      body={<ProblemText problem={problemOf(error)} />}
    >
      <Button onClick={onRetry}>{t('common.retry')}</Button>
    </EmptyState>
  );
}

interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, 'data' | 'error' | 'isFetching'> & { refetch(): unknown };
  children(data: Data): ReactNode;
}

/** What was once loaded stays on show, even if reading it again fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (query.error && !query.isFetching) return <Failed error={query.error} onRetry={() => query.refetch()} />;
  return <Loading />;
}
