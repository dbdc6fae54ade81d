import { useState } from 'react';
import { useTranslation } from 'react-i18next';
import type { Dialect } from '../../../src-main/api/contract';
import { Button } from '../../components/button';
import { Modal } from '../../components/modal';
import { ErrorNotice } from '../../components/notice';
import { problemOf } from '../../host/outcome';
import { useNavigation } from '../../navigation/navigation';
import { CleartextOffer } from './cleartext-offer';
import { KeyChanged } from './key-changed';
import { useAddPeer } from './use-add-peer';

export function AddPeerDialog() {
  const { t } = useTranslation();
  const { closeDialog } = useNavigation();
  const { add, error, isPending, reset } = useAddPeer();
  const [typed, setTyped] = useState('');
  const address = typed.trim();

  return (
    <Modal title={t('addPeer.title')} className="w-120" onClose={closeDialog}>
      <p className="text-muted">{t('addPeer.lead')}</p>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          add({ address });
        }}
        className="mt-4 flex gap-2"
      >
        <input
          aria-label={t('addPeer.address')}
          placeholder="192.168.1.20:7410"
          spellCheck={false}
          autoCapitalize="off"
          value={typed}
          onChange={(event) => {
            setTyped(event.target.value);
            reset();
          }}
          className="field flex-1 font-mono"
        />
        <Button type="submit" look="primary" disabled={!address || isPending} className="min-w-18">
          {t(isPending ? 'addPeer.connecting' : 'addPeer.add')}
        </Button>
      </form>
      {error && (
        <div className="mt-4">
          <Refusal
            error={error}
            onTrust={(trust) => add({ address, trust })}
            onCleartext={(dialect) => add({ address, cleartext: true, dialect })}
          />
        </div>
      )}
    </Modal>
  );
}

interface RefusalProps {
  error: Error;
  onTrust(fingerprint: string): void;
  onCleartext(dialect: Dialect): void;
}

function Refusal({ error, onTrust, onCleartext }: RefusalProps) {
  const { kind, fingerprint } = problemOf(error);
  if (kind === 'no-tls') return <CleartextOffer onAccept={onCleartext} />;
  if (kind === 'key-changed' && fingerprint) {
    return <KeyChanged fingerprint={fingerprint} onTrust={onTrust} />;
  }
  return <ErrorNotice error={error} />;
}
