import { Command } from 'cmdk';
import { LoaderCircle, Search } from 'lucide-react';
import { useState } from 'react';
import { useTranslation } from 'react-i18next';
import { Keys } from '../components/keys';
import { Modal } from '../components/modal';
import { ErrorNotice } from '../components/notice';
import { useSearch } from '../data/queries';
import { viewLimits } from '../limits';
import { useNavigation } from '../navigation/navigation';
import { useResultGroups } from './use-result-groups';

export function SearchDialog() {
  const { t } = useTranslation();
  const { closeDialog } = useNavigation();
  const [typed, setTyped] = useState('');
  // While an input method composes, the field holds spelling, not words: the search waits for the result.
  const [beforeComposing, setBeforeComposing] = useState<string | null>(null);
  const query = (beforeComposing ?? typed).trim();
  const search = useSearch(query);
  const hits = (query && search.data) || [];
  const groups = useResultGroups(query, hits);

  // Results arrive after the keystroke, so the choice falls back to the first that there now is.
  const [chosen, setChosen] = useState({ query, key: '' });
  const keys = groups.flatMap(({ results }) => results.map(({ key }) => key));
  const selected = chosen.query === query && keys.includes(chosen.key) ? chosen.key : keys[0];

  return (
    <Modal bare title={t('search.title')} className="w-160" onClose={closeDialog}>
      <Command
        loop
        label={t('search.title')}
        shouldFilter={false}
        vimBindings={false}
        value={selected ?? ''}
        onValueChange={(key) => setChosen({ query, key })}
        className="flex min-h-0 flex-col"
      >
        <div className="flex items-center gap-3 border-b px-4.5 text-muted">
          {search.isFetching ? <LoaderCircle className="animate-spin" /> : <Search />}
          <Command.Input
            placeholder={t('search.placeholder')}
            maxLength={viewLimits.queryLength}
            value={typed}
            onValueChange={setTyped}
            onCompositionStart={() => setBeforeComposing(typed)}
            onCompositionEnd={() => setBeforeComposing(null)}
            className="h-13 min-w-0 flex-1 text-[15px] text-ink outline-none"
          />
        </div>
        <Command.List
          label={t('search.results')}
          className="max-h-105 scroll-py-9 overflow-y-auto px-2 -outline-offset-2"
        >
          {groups.map(({ heading, results }) => (
            <Command.Group
              key={heading}
              heading={
                <span className="block px-2.5 pt-2.5 pb-1 font-medium text-muted text-xs">{heading}</span>
              }
              className="last:pb-2"
            >
              {results.map(({ key, content, open }) => (
                <Command.Item
                  key={key}
                  value={key}
                  onSelect={open}
                  className="flex min-h-9 cursor-default items-center gap-3 rounded-lg px-2.5 py-1.5 aria-selected:bg-accent-soft"
                >
                  {content}
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
      {search.error && (
        <div className="p-3">
          <ErrorNotice error={search.error} onRetry={search.refetch} />
        </div>
      )}
      {keys.length === 0 && !search.error && (
        <p role="status" className="truncate px-6 py-10 text-center text-muted">
          {search.isFetching ? t('common.loading') : t('search.nothing', { query })}
        </p>
      )}
      <p className="flex shrink-0 items-center gap-1.5 border-t bg-panel px-4.5 py-2 text-muted text-xs">
        <Keys caps={['↑', '↓']} />
        <span className="mr-2">{t('search.move')}</span>
        <Keys caps={['↵']} />
        <span className="mr-auto">{t('search.open')}</span>
        {hits.length === viewLimits.searchHits && t('search.more', { count: hits.length })}
      </p>
    </Modal>
  );
}
