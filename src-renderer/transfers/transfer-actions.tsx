import { Download, FolderOpen, type LucideIcon, Pause, Play, X } from 'lucide-react';
import { useTranslation } from 'react-i18next';
import type { Transfer, TransferAction } from '../../src-main/api/contract';
import { Button, buttonClass, IconButton } from '../components/button';
import { Hint } from '../components/hint';
import { useAttempt } from '../data/use-attempt';
import { downloadUrl } from '../host/file-routes';
import { useHost } from '../host/host';

/** An action with an icon is a tool. One without is a decision, and is spelt out. */
const icons: Record<TransferAction, LucideIcon | null> = {
  accept: null,
  decline: null,
  retry: null,
  pause: Pause,
  resume: Play,
  cancel: X,
};

function useAct({ id }: Transfer) {
  const host = useHost();
  const attempt = useAttempt();
  return (action: TransferAction) => attempt(host.call('transfers.act', { id, action }));
}

export function TransferDecisions({ transfer }: { transfer: Transfer }) {
  const { t } = useTranslation();
  const act = useAct(transfer);
  return transfer.actions
    .filter((action) => !icons[action])
    .map((action) => (
      <Button
        key={action}
        size="small"
        look={action === 'accept' ? 'primary' : 'plain'}
        onClick={() => act(action)}
      >
        {t(`transfer.actions.${action}`)}
      </Button>
    ));
}

export function TransferTools({ transfer }: { transfer: Transfer }) {
  const { t } = useTranslation();
  const act = useAct(transfer);
  return (
    <div className="flex empty:hidden">
      {transfer.actions.map((action) => {
        const icon = icons[action];
        // Pause and resume are one button, which keeps the focus as it changes.
        const key = action === 'resume' ? 'pause' : action;
        return (
          icon && (
            <IconButton
              key={key}
              icon={icon}
              label={t(`transfer.actions.${action}`)}
              onClick={() => act(action)}
            />
          )
        );
      })}
      {transfer.path !== null && transfer.actions.length === 0 && <Reveal transferId={transfer.id} />}
    </div>
  );
}

function Reveal({ transferId }: { transferId: number }) {
  const { t } = useTranslation();
  const { desktop } = useHost();
  const attempt = useAttempt();
  if (desktop) {
    const show = () => attempt(desktop.call('desktop.showInFolder', { transferId }));
    return <IconButton icon={FolderOpen} label={t('transfer.showInFolder')} onClick={show} />;
  }
  return (
    <Hint label={t('transfer.download')}>
      <a
        href={downloadUrl(transferId)}
        download
        aria-label={t('transfer.download')}
        className={buttonClass('quiet', 'icon')}
      >
        <Download className="size-4.5" />
      </a>
    </Hint>
  );
}
