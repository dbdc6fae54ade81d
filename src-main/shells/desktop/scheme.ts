/** The page's own origin. Unlike `file:`, it reaches nothing on disk but what the site serves. */
import { protocol } from 'electron';
import type { Site } from '../site/site';

const SCHEME = 'hallway';
export const homeOrigin = `${SCHEME}://app`;
export const homeUrl = `${homeOrigin}/`;

/** Call it before Electron is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
}

export function serveScheme(site: Site): void {
  protocol.handle(SCHEME, (request) =>
    request.url.startsWith(homeUrl) ? site(request) : new Response(null, { status: 404 }),
  );
}
