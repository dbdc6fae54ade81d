import { EyeOff, MessagesSquare, Radar, Search } from 'lucide-react';
import { useTranslation } from 'react-i18next';
import { Button } from '../components/button';
import { EmptyState } from '../components/pane-states';
import { useAppState } from '../data/queries';
import { useAttempt } from '../data/use-attempt';
import { useHost } from '../host/host';
import { useNavigation } from '../navigation/navigation';

/** Shown while no conversation is open. */
export function StartPane({ hasPeers }: { hasPeers: boolean }) {
  const { t } = useTranslation();
  const host = useHost();
  const attempt = useAttempt();
  const { openDialog, openView } = useNavigation();
  const visible = useAppState().data?.settings.visible;
  const addByAddress = <Button onClick={() => openDialog('add-peer')}>{t('addPeer.title')}</Button>;

  if (hasPeers) {
    return (
      <EmptyState icon={MessagesSquare} title={t('start.chooseTitle')} body={t('start.chooseBody')}>
        <Button icon={Search} onClick={() => openDialog('search')}>
          {t('search.title')}
        </Button>
      </EmptyState>
    );
  }
  if (visible) {
    return (
      <EmptyState icon={Radar} title={t('start.lookingTitle')} body={t('start.lookingBody')}>
        {addByAddress}
        <Button onClick={() => openView('diagnostics')}>{t('views.diagnostics')}</Button>
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={EyeOff} title={t('start.invisibleTitle')} body={t('start.invisibleBody')}>
      <Button look="primary" onClick={() => attempt(host.call('settings.update', { visible: true }))}>
        {t('start.becomeVisible')}
      </Button>
      {addByAddress}
    </EmptyState>
  );
}
