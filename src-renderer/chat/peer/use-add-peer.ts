import { useMutation } from '@tanstack/react-query';
import type { Input } from '../../../src-main/api/contract';
import { useHost } from '../../host/host';
import { useNavigation } from '../../navigation/navigation';

/** Dials an address and opens its conversation, unless the caller has gone in the meantime. */
export function useAddPeer() {
  const host = useHost();
  const { openConversation } = useNavigation();
  const { mutate, error, isPending, reset } = useMutation({
    mutationFn: (input: Input<'peers.add'>) => host.call('peers.add', input),
  });
  const add = (input: Input<'peers.add'>) => mutate(input, { onSuccess: ({ id }) => openConversation(id) });
  return { add, error, isPending, reset };
}
