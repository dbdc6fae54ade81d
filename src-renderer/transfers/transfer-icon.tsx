import clsx from 'clsx';
import { File as FileIcon, FileImage, Folder } from 'lucide-react';
import type { Transfer } from '../../src-main/api/contract';

export function TransferIcon({ transfer: { isFolder, imageType, state } }: { transfer: Transfer }) {
  const fileIcon = imageType ? FileImage : FileIcon;
  const Icon = isFolder ? Folder : fileIcon;
  const isGivenUp = state === 'declined' || state === 'cancelled' || state === 'failed';
  return (
    <span
      className={clsx(
        'grid size-10 shrink-0 place-items-center rounded-[10px]',
        isGivenUp ? 'bg-sunken text-muted' : 'bg-accent-soft text-accent-ink',
      )}
    >
      <Icon className="size-5" strokeWidth={1.75} />
    </span>
  );
}
