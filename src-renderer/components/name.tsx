import clsx from 'clsx';
import { withoutOverrides } from '../i18n/bidi';

/** A name that someone else chose: on one line, and unable to reorder the text around it. */
export function Name({ children, className }: { children: string; className?: string }) {
  const name = withoutOverrides(children);
  return (
    <bdi title={name} className={clsx('block min-w-0 truncate text-left', className)}>
      {name}
    </bdi>
  );
}
