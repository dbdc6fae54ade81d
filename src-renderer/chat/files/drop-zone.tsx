import { Upload } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { useTranslation } from 'react-i18next';
import type { Conversation } from '../../../src-main/api/contract';
import { pickedFrom } from './picked';
import { useSendFiles } from './use-send-files';

interface DropZoneProps {
  conversation: Conversation;
  enabled: boolean;
  children: ReactNode;
}

export function DropZone({ conversation, enabled, children }: DropZoneProps) {
  const { t } = useTranslation();
  const sendFiles = useSendFiles(conversation);
  // Every child that the pointer crosses is entered and left, so these are counted.
  const [depth, setDepth] = useState(0);
  const takes = ({ dataTransfer }: DragEvent) => enabled && dataTransfer.types.includes('Files');

  return (
    <section
      aria-label={conversation.title}
      onDragEnter={(event) => takes(event) && setDepth((held) => held + 1)}
      onDragLeave={() => setDepth((held) => Math.max(0, held - 1))}
      onDrop={(event) => {
        setDepth(0);
        if (takes(event)) void sendFiles(pickedFrom(event.dataTransfer));
      }}
      className="relative flex min-w-0 flex-1 flex-col"
    >
      {children}
      {depth > 0 && (
        <p className="wrap-anywhere pointer-events-none absolute inset-3 z-10 flex animate-appear flex-col items-center justify-center gap-3 rounded-2xl border-2 border-accent-ink border-dashed bg-accent-soft/95 p-6 font-semibold text-accent-ink text-base">
          <Upload className="size-8" strokeWidth={1.5} />
          {t('composer.drop', { name: conversation.title })}
        </p>
      )}
    </section>
  );
}
