/** The page stays where it is, opens no window, and may use nothing of the machine but to copy text. */
import { shell, type WebContents } from 'electron';
import { homeUrl } from './scheme';

/** Other schemes start programs or open files, and a link is whatever a peer typed. */
const outsideSchemes = ['http:', 'https:', 'mailto:'];

const isGranted = (permission: string) => permission === 'clipboard-sanitized-write';

function openOutside(link: string): void {
  const url = URL.parse(link);
  // It fails where no program takes the scheme, and then the system says so itself.
  if (url && outsideSchemes.includes(url.protocol)) shell.openExternal(url.href).catch(() => {});
}

export function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(({ url }) => {
    openOutside(url);
    return { action: 'deny' };
  });
  contents.on('will-navigate', (event) => {
    const isReload = event.url.split('#')[0] === homeUrl;
    if (isReload) return;
    event.preventDefault();
    openOutside(event.url);
  });

  const { session } = contents;
  session.setPermissionCheckHandler((_contents, permission) => isGranted(permission));
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(isGranted(permission)));
  // For each language Chromium would fetch a dictionary from the internet.
  session.setSpellCheckerLanguages([]);
}
