import { getRequestListener } from '@hono/node-server';
import type { Site } from '../site/site';

/** Answers Node's HTTP requests with a fetch-style handler. */
export function listenerFor(site: Site) {
  return getRequestListener(
    (request, { incoming }) => {
      const { url, method, headers } = request;
      if (method !== 'PUT') return site(request);
      // The library's own body copies every chunk, which doubles the garbage of a large upload.
      return site(new Request(url, { method, headers, body: ReadableStream.from(incoming), duplex: 'half' }));
    },
    { overrideGlobalObjects: false },
  );
}
