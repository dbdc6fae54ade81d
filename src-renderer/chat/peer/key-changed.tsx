import { ShieldAlert } from 'lucide-react';
import { useTranslation } from 'react-i18next';
import type { Peer } from '../../../src-main/api/contract';
import { Button } from '../../components/button';
import { LabelledFingerprint } from '../../components/fingerprint';
import { ErrorNotice, Notice } from '../../components/notice';
import { useAddPeer } from './use-add-peer';

interface KeyChangedProps {
  fingerprint: string;
  onTrust(fingerprint: string): void;
}

export function KeyChanged({ fingerprint, onTrust }: KeyChangedProps) {
  const { t } = useTranslation();
  return (
    <Notice role="alert" tone="warning" icon={ShieldAlert} title={t('keyChanged.title')}>
      <p>{t('keyChanged.body')}</p>
      <div className="mt-3 flex flex-wrap items-end gap-3">
        <LabelledFingerprint label={t('keyChanged.fingerprint')} value={fingerprint} />
        <Button onClick={() => onTrust(fingerprint)}>{t('keyChanged.trust')}</Button>
      </div>
    </Notice>
  );
}

/** In the chat of a remembered peer, when another key answered at its address. */
export function ChangedKeyNotice({ peer: { problem } }: { peer: Peer }) {
  const { add, error } = useAddPeer();
  if (problem?.kind !== 'key-changed' || !problem.fingerprint || !problem.subject) return null;
  const address = problem.subject;
  return (
    <>
      <KeyChanged fingerprint={problem.fingerprint} onTrust={(trust) => add({ address, trust })} />
      {error && <ErrorNotice error={error} />}
    </>
  );
}
