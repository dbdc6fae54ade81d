import { useTranslation } from 'react-i18next';
import { Keys } from '../components/keys';
import { Modal } from '../components/modal';
import { capsOf, shortcuts } from '../keyboard/shortcuts';
import { destinations } from '../navigation/destinations';
import { useNavigation } from '../navigation/navigation';
import { viewNames } from '../navigation/route';

const actions = Object.keys(shortcuts) as (keyof typeof shortcuts)[];

export function ShortcutsDialog() {
  const { t } = useTranslation();
  const { closeDialog } = useNavigation();
  const rows = [
    ...actions.map((action) => ({ label: t(`shortcuts.${action}`), shortcut: shortcuts[action] })),
    ...viewNames.map((view) => ({ label: t(`views.${view}`), shortcut: destinations[view].shortcut })),
  ];
  return (
    <Modal title={t('shortcuts.title')} className="w-100" onClose={closeDialog}>
      <dl className="divide-y">
        {rows.map(({ label, shortcut }) => (
          <div key={label} className="flex items-center justify-between gap-4 py-2">
            <dt>{label}</dt>
            <dd>
              <Keys caps={capsOf(shortcut)} />
            </dd>
          </div>
        ))}
      </dl>
    </Modal>
  );
}
