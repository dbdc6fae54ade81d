import type { Input } from '../../src-main/api/contract';
import { useAttempt } from '../data/use-attempt';
import { useHost } from '../host/host';

export function useChangeSettings(): (change: Input<'settings.update'>) => Promise<boolean> {
  const host = useHost();
  const attempt = useAttempt();
  return (change) => attempt(host.call('settings.update', change));
}
