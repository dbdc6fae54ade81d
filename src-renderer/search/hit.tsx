import { MessageCircle, Paperclip } from 'lucide-react';
import { useTranslation } from 'react-i18next';
import type { SearchHit } from '../../src-main/api/contract';
import { Name } from '../components/name';
import { withoutOverrides } from '../i18n/bidi';
import { useFormats } from '../i18n/use-formats';

export function Hit({ hit: { kind, title, outgoing, date, snippet } }: { hit: SearchHit }) {
  const { t } = useTranslation();
  const formats = useFormats();
  const Icon = kind === 'transfer' ? Paperclip : MessageCircle;
  return (
    <>
      <Icon className="mx-1 text-muted" />
      <div className="min-w-0 flex-1">
        <p className="flex items-baseline justify-between gap-3">
          <Name className="font-medium">{title}</Name>
          <time dateTime={date} className="shrink-0 text-muted text-xs">
            {formats.when(date)}
          </time>
        </p>
        <p className="wrap-anywhere line-clamp-2 text-[13px]/5 text-muted">
          {outgoing && `${t('list.you')} `}
          <bdi>
            {snippet.map(({ text, match }, index) =>
              match ? (
                <mark key={index} className="rounded-xs bg-mark font-medium text-ink">
                  {text}
                </mark>
              ) : (
                withoutOverrides(text)
              ),
            )}
          </bdi>
        </p>
      </div>
    </>
  );
}
