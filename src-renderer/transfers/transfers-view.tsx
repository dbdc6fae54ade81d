import { ArrowDownUp } from 'lucide-react';
import { useRef } from 'react';
import { useTranslation } from 'react-i18next';
import { VList, type VListHandle } from 'virtua';
import { ErrorNotice } from '../components/notice';
import { PaneHeader } from '../components/page';
import { EmptyState, Loaded } from '../components/pane-states';
import { useTransfers } from '../data/queries';
import { TransferRow } from './transfer-row';

export function TransfersView() {
  const { t } = useTranslation();
  const query = useTransfers();
  const list = useRef<VListHandle>(null);

  function readOnNearEnd(offset: number): void {
    if (!list.current || !query.hasNextPage || query.isFetching || query.isError) return;
    if (offset + 2 * list.current.viewportSize > list.current.scrollSize) void query.fetchNextPage();
  }

  return (
    <div className="flex min-w-0 flex-1 flex-col bg-panel">
      <PaneHeader title={t('views.transfers')} />
      <Loaded query={query}>
        {(transfers) =>
          transfers.length === 0 ? (
            <EmptyState icon={ArrowDownUp} title={t('transfer.emptyTitle')} body={t('transfer.emptyBody')} />
          ) : (
            <VList ref={list} data={transfers} onScroll={readOnNearEnd} className="min-h-0 flex-1">
              {(transfer, index) => (
                <div key={transfer.id} className={`mx-auto max-w-3xl px-6 pb-2 ${index === 0 ? 'pt-7' : ''}`}>
                  <TransferRow transfer={transfer} />
                </div>
              )}
            </VList>
          )
        }
      </Loaded>
      {query.isFetchNextPageError && (
        <div className="p-4">
          <ErrorNotice error={query.error} onRetry={query.fetchNextPage} />
        </div>
      )}
    </div>
  );
}
