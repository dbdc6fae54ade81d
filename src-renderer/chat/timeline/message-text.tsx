import { useMemo, useState } from 'react';
import { useTranslation } from 'react-i18next';
import { fold } from './fold';
import { splitLinks } from './links';

export function MessageText({ text, startsUnfolded }: { text: string; startsUnfolded: boolean }) {
  const { t } = useTranslation();
  const [unfolded, setUnfolded] = useState(startsUnfolded);
  const folded = useMemo(() => fold(text), [text]);
  const shown = unfolded || folded === null ? text : `${folded} …`;
  const parts = useMemo(() => splitLinks(shown), [shown]);
  return (
    <>
      {/* Clipped, because stacked combining marks can reach far outside their line. */}
      <p dir="auto" className="wrap-anywhere -m-1 overflow-clip whitespace-pre-wrap p-1">
        {parts.map(({ start, text, href }) =>
          href ? (
            <a
              key={start}
              href={href}
              target="_blank"
              rel="noreferrer"
              className="rounded-xs underline underline-offset-2 outline-current"
            >
              {text}
            </a>
          ) : (
            text
          ),
        )}
      </p>
      {folded !== null && (
        <button
          type="button"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
          className="mt-1 rounded-xs font-semibold text-[13px] outline-current hover:underline"
        >
          {t(unfolded ? 'timeline.showLess' : 'timeline.showAll')}
        </button>
      )}
    </>
  );
}
