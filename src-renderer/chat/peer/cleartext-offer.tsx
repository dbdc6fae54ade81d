import { LockOpen } from 'lucide-react';
import { useState } from 'react';
import { useTranslation } from 'react-i18next';
import type { Dialect } from '../../../src-main/api/contract';
import { Button } from '../../components/button';
import { Notice } from '../../components/notice';

export function CleartextOffer({ onAccept }: { onAccept(dialect: Dialect): void }) {
  const { t } = useTranslation();
  const [dialect, setDialect] = useState<Dialect>('standard');
  const dialects: Record<Dialect, string> = t('addPeer.dialects', { returnObjects: true });
  return (
    <Notice role="alert" tone="warning" icon={LockOpen} title={t('addPeer.noTlsTitle')}>
      <p>{t('addPeer.noTlsBody')}</p>
      <details className="my-3">
        <summary className="w-fit rounded font-medium">{t('addPeer.advanced')}</summary>
        <label className="mt-2 flex flex-col gap-1">
          {t('addPeer.dialect')}
          <select
            value={dialect}
            onChange={(event) => setDialect(event.target.value as Dialect)}
            className="field"
          >
            {Object.entries(dialects).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </label>
      </details>
      <Button onClick={() => onAccept(dialect)}>{t('addPeer.addCleartext')}</Button>
    </Notice>
  );
}
