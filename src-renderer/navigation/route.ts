export const viewNames = ['chats', 'transfers', 'diagnostics', 'settings'] as const;
export type ViewName = (typeof viewNames)[number];

export interface Route {
  view: ViewName;
  /** Kept while another view is open, so that coming back finds the same conversation. */
  conversationId?: number;
  /** The message to jump to. It is not in the URL: a reload does not jump again. */
  messageId?: number;
}

export function parseRoute(hash: string): Route {
  const [, name, id] = /^#\/(\w+)(?:\/([1-9]\d{0,14}))?$/.exec(hash) ?? [];
  const view = viewNames.find((known) => known === name) ?? 'chats';
  return id ? { view, conversationId: Number(id) } : { view };
}

export function formatRoute({ view, conversationId }: Route): string {
  return view === 'chats' && conversationId ? `#/${view}/${conversationId}` : `#/${view}`;
}
