import { CircleAlert, X } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useTranslation } from 'react-i18next';
import type { Problem } from '../../src-main/api/contract';
import { shortcuts } from '../keyboard/shortcuts';
import { useShortcuts } from '../keyboard/use-shortcuts';
import { requiredContext } from '../state/required-context';
import { Button } from './button';
import { ProblemText } from './problem-text';

type Toast = { problem: Problem } | { text: string; undo(): void };

const UNDO_MS = 10_000;

const [ToastContext, useToast] = requiredContext<(toast: Toast) => void>('Toast');

export { useToast };

/** Shows one toast at a time. An offer to undo goes by itself; a problem stays until it is dismissed. */
export function ToastProvider({ children }: { children: ReactNode }) {
  const { t } = useTranslation();
  const [shown, setShown] = useState<{ toast: Toast; key: number } | null>(null);
  const lastKey = useRef(0);
  const show = useCallback((toast: Toast) => setShown({ toast, key: ++lastKey.current }), []);
  return (
    <ToastContext value={show}>
      {children}
      <section
        aria-label={t('common.notices')}
        aria-live="polite"
        className="pointer-events-none fixed inset-x-0 bottom-20 z-30 flex justify-center px-4"
      >
        {shown && <ToastCard key={shown.key} toast={shown.toast} onClose={() => setShown(null)} />}
      </section>
    </ToastContext>
  );
}

function ToastCard({ toast, onClose }: { toast: Toast; onClose(): void }) {
  const { t } = useTranslation();
  const card = useRef<HTMLDivElement>(null);
  const canUndo = 'undo' in toast;

  const closeUnlessInUse = useEffectEvent(() => {
    if (canUndo && !card.current?.matches(':hover, :focus-within')) onClose();
  });
  useEffect(() => {
    const timer = setInterval(() => closeUnlessInUse(), UNDO_MS);
    return () => clearInterval(timer);
  }, []);

  function undo(): void {
    onClose();
    if (canUndo) toast.undo();
  }
  // In a field with text in it, the keys undo the typing.
  useShortcuts([[shortcuts.undo, ({ target }) => canUndo && !holdsText(target) && undo()]]);

  return (
    <div ref={card} className="floating pointer-events-auto flex max-w-lg items-center gap-3 py-2 pr-2 pl-4">
      {canUndo ? (
        <>
          <span className="wrap-anywhere">{toast.text}</span>
          <Button size="small" onClick={undo}>
            {t('common.undo')}
          </Button>
        </>
      ) : (
        <>
          <CircleAlert className="text-danger" />
          <ProblemText problem={toast.problem} />
        </>
      )}
      <Button look="quiet" size="icon" icon={X} aria-label={t('common.dismiss')} onClick={onClose} />
    </div>
  );
}

function holdsText(target: EventTarget | null): boolean {
  return (target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) && target.value !== '';
}
