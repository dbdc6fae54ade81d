import { useEffect, useEffectEvent } from 'react';
import type { AppEvent } from '../../src-main/api/contract';
import { useHost } from '../host/host';

export function useAppEvent(listener: (event: AppEvent) => void): void {
  const host = useHost();
  const onEvent = useEffectEvent(listener);
  useEffect(() => host.subscribe((event) => onEvent(event)), [host]);
}
