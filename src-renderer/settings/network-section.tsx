import { useTranslation } from 'react-i18next';
import type { Settings } from '../../src-main/api/contract';
import { Row, Section } from '../components/page';
import { Toggle } from '../components/toggle';
import { useDiagnostics } from '../data/queries';
import { TextSetting } from './text-setting';
import { useChangeSettings } from './use-change-settings';

export function NetworkSection({ settings }: { settings: Settings }) {
  const { t } = useTranslation();
  const change = useChangeSettings();
  return (
    <Section title={t('settings.network')}>
      <Row label={t('settings.visible')} hint={t('settings.visibleHint')}>
        {(labelling) => (
          <Toggle
            {...labelling}
            checked={settings.visible}
            onCheckedChange={(visible) => change({ visible })}
          />
        )}
      </Row>
      <Interfaces chosen={settings.interfaces} onChange={(interfaces) => change({ interfaces })} />
      <TextSetting
        label={t('settings.port')}
        hint={t('settings.portHint')}
        value={String(settings.port)}
        toChange={(typed) => ({ port: Number(typed) })}
        input={{ inputMode: 'numeric', className: 'w-24 text-right tabular-nums' }}
      />
    </Section>
  );
}

interface InterfacesProps {
  chosen: string[] | null;
  onChange(chosen: string[] | null): void;
}

function Interfaces({ chosen, onChange }: InterfacesProps) {
  const { t } = useTranslation();
  const present = useDiagnostics().data?.interfaces.filter(({ loopback }) => !loopback) ?? [];
  const addresses = new Map(present.map(({ name, addresses }) => [name, addresses.join(', ')]));
  // A chosen interface that is unplugged now stays on the list, so that it can be taken off.
  const names = [...new Set([...addresses.keys(), ...(chosen ?? [])])];

  return (
    <div>
      <Row label={t('settings.allInterfaces')} hint={t('settings.allInterfacesHint')}>
        {(labelling) => (
          <Toggle
            {...labelling}
            checked={chosen === null}
            onCheckedChange={(all) => onChange(all ? null : names)}
          />
        )}
      </Row>
      {chosen && (
        <fieldset
          aria-label={t('settings.interfaces')}
          className="mx-4 mb-3 min-w-0 divide-y rounded-lg border bg-panel empty:hidden"
        >
          {names.map((name) => (
            <label key={name} className="flex items-center gap-3 px-3 py-2.5">
              <input
                type="checkbox"
                checked={chosen.includes(name)}
                onChange={({ target }) =>
                  onChange(target.checked ? [...chosen, name] : chosen.filter((held) => held !== name))
                }
                className="size-4 shrink-0"
              />
              <span className="font-medium">{name}</span>
              <span className="truncate text-[13px] text-muted">
                {addresses.get(name) ?? t('settings.absentInterface')}
              </span>
            </label>
          ))}
        </fieldset>
      )}
    </div>
  );
}
