import { Unplug } from 'lucide-react';
import { useTranslation } from 'react-i18next';
import { useHost } from '../host/host';
import { useStore } from '../state/store';

export function ConnectionBanner() {
  const { t } = useTranslation();
  if (useStore(useHost().connected)) return null;
  return (
    <p
      role="alert"
      className="flex flex-wrap items-center justify-center gap-x-2 border-b bg-warning-soft px-4 py-2 text-[13px]"
    >
      <Unplug className="text-warning" />
      <strong className="font-semibold">{t('connection.lost')}</strong>
      {t('connection.advice')}
    </p>
  );
}
