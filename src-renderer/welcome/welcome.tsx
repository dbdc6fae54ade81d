import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useTranslation } from 'react-i18next';
import type { Settings } from '../../src-main/api/contract';
import { Button } from '../components/button';
import { Logo } from '../components/logo';
import { ErrorNotice } from '../components/notice';
import { Row } from '../components/page';
import { Toggle } from '../components/toggle';
import { useHost } from '../host/host';
import { viewLimits } from '../limits';

export function Welcome({ settings }: { settings: Settings }) {
  const { t } = useTranslation();
  const host = useHost();
  const [name, setName] = useState(settings.name);
  const [visible, setVisible] = useState(false);
  const start = useMutation({
    mutationFn: () => host.call('settings.update', { name, visible, introduced: true }),
  });

  return (
    <main className="flex flex-1 overflow-y-auto bg-panel p-6">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          start.mutate();
        }}
        className="m-auto flex w-105 max-w-full flex-col gap-4 rounded-t-[13.125rem] rounded-b-2xl border bg-canvas px-9 pt-16 pb-9"
      >
        <header className="mb-3 text-center">
          <Logo className="mx-auto size-18" />
          <h1 className="mt-5 font-semibold text-2xl tracking-tight">{t('welcome.title')}</h1>
          <p className="mt-2 text-balance text-muted">{t('welcome.lead')}</p>
        </header>
        <label className="flex flex-col gap-1.5">
          <span className="font-medium">{t('settings.name')}</span>
          <input
            // biome-ignore lint/a11y/noAutofocus: the page is this one question
            autoFocus
            dir="auto"
            maxLength={viewLimits.nameLength}
            value={name}
            onChange={(event) => setName(event.target.value)}
            className="field h-10"
          />
        </label>
        <div className="rounded-xl border bg-panel">
          <Row label={t('settings.visible')} hint={t('settings.visibleHint')}>
            {(labelling) => <Toggle {...labelling} checked={visible} onCheckedChange={setVisible} />}
          </Row>
        </div>
        {start.error && <ErrorNotice error={start.error} />}
        <Button type="submit" look="primary" disabled={!name.trim() || start.isPending} className="mt-1 h-10">
          {t('welcome.start')}
        </Button>
      </form>
    </main>
  );
}
