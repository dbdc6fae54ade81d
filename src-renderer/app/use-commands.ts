import { useAppEvent } from '../data/use-app-event';
import { shortcuts } from '../keyboard/shortcuts';
import { type Binding, useShortcuts } from '../keyboard/use-shortcuts';
import { destinations } from '../navigation/destinations';
import { useNavigation } from '../navigation/navigation';
import { viewNames } from '../navigation/route';

/** What works from every view: the window's shortcuts, and the desktop shell's menus and notifications. */
export function useCommands(): void {
  const { openView, openConversation, openDialog } = useNavigation();

  useShortcuts([
    [shortcuts.search, () => openDialog('search')],
    [shortcuts.title, () => openDialog('shortcuts')],
    ...viewNames.map((view): Binding => [destinations[view].shortcut, () => openView(view)]),
  ]);

  useAppEvent((event) => {
    if (event.type === 'open-conversation') openConversation(event.conversationId);
    if (event.type !== 'command') return;
    if (event.command === 'search' || event.command === 'add-peer') openDialog(event.command);
    else openView(event.command);
  });
}
