import { File as FileIcon, Folder, Paperclip } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import { type ChangeEvent, useRef } from 'react';
import { useTranslation } from 'react-i18next';
import type { Conversation } from '../../../src-main/api/contract';
import { Button } from '../../components/button';
import { Keys } from '../../components/keys';
import { useAttempt } from '../../data/use-attempt';
import { useHost } from '../../host/host';
import { capsOf, shortcuts } from '../../keyboard/shortcuts';
import { useShortcuts } from '../../keyboard/use-shortcuts';
import { useSendFiles } from '../files/use-send-files';

const itemClass =
  'flex h-8 cursor-default items-center gap-2.5 rounded-lg px-2.5 outline-none data-highlighted:bg-accent-soft';

export function AttachMenu({ conversation }: { conversation: Conversation }) {
  const { t } = useTranslation();
  const { desktop } = useHost();
  const attempt = useAttempt();
  const sendFiles = useSendFiles(conversation);
  const inputs = { files: useRef<HTMLInputElement>(null), folder: useRef<HTMLInputElement>(null) };

  function pick(kind: 'files' | 'folder'): void {
    if (desktop) void attempt(desktop.call('desktop.pickAndSend', { conversationId: conversation.id, kind }));
    else inputs[kind].current?.click();
  }
  useShortcuts([[shortcuts.attach, () => pick('files')]]);

  function sendChosen({ target }: ChangeEvent<HTMLInputElement>): void {
    void sendFiles(Array.from(target.files ?? [], (file) => ({ file })));
    // Otherwise choosing the same file again would be no change.
    target.value = '';
  }

  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button
          look="quiet"
          size="icon"
          icon={Paperclip}
          aria-label={t('composer.attach')}
          className="rounded-[10px]"
        />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          side="top"
          align="start"
          sideOffset={12}
          className="floating min-w-56 p-1 outline-none"
        >
          <DropdownMenu.Item className={itemClass} onSelect={() => pick('files')}>
            <FileIcon className="text-muted" />
            <span className="flex-1">{t('composer.files')}</span>
            <Keys caps={capsOf(shortcuts.attach)} />
          </DropdownMenu.Item>
          {conversation.can.folders && (
            <DropdownMenu.Item className={itemClass} onSelect={() => pick('folder')}>
              <Folder className="text-muted" />
              {t('composer.folder')}
            </DropdownMenu.Item>
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
      <input ref={inputs.files} type="file" hidden multiple onChange={sendChosen} />
      <input ref={inputs.folder} type="file" hidden onChange={sendChosen} {...{ webkitdirectory: '' }} />
    </DropdownMenu.Root>
  );
}
