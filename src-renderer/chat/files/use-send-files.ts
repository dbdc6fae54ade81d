import type { Conversation } from '../../../src-main/api/contract';
import { useAttempt } from '../../data/use-attempt';
import { useHost } from '../../host/host';
import { ProblemError } from '../../host/outcome';
import type { Picked } from './picked';
import { useUploads } from './uploads';

/** Offers files from where they lie if the shell can reach them, and by upload if not. */
export function useSendFiles({ id, title, can }: Conversation): (picked: Picked[]) => Promise<boolean> {
  const { desktop } = useHost();
  const uploads = useUploads();
  const attempt = useAttempt();

  async function send(picked: Picked[]): Promise<void> {
    if (!can.folders && picked.some(({ folder }) => folder)) {
      throw new ProblemError({ kind: 'unsupported', message: `${title} takes no folders.`, subject: title });
    }
    const inPage: Picked[] = [];
    for (const item of picked) {
      if (desktop?.isOnDisk(item.file)) await desktop.sendFromDisk(id, item.file);
      else inPage.push(item);
    }
    if (inPage.length > 0) await uploads.send(id, inPage);
  }

  return (picked) => attempt(send(picked));
}
