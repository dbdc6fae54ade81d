/** Who may use the web shell: whoever has the printed link, and no other page in their browser. */
import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { parse, serialize } from 'hono/utils/cookie';
import { isToken } from '../../net/token';

export type Verdict =
  | 'admitted'
  /** The printed link itself, to be traded for the cookie. */
  | 'link'
  | 'no-token'
  | 'foreign';

export class Guard {
  readonly link: string;
  /** A `Set-Cookie` value. */
  readonly cookie: string;
  private readonly token = randomBytes(32).toString('base64url');
  private readonly hosts: string[];
  private readonly cookieName: string;

  constructor(port: number) {
    this.hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${port}`).host);
    // Cookies know no ports, and two instances may share one browser.
    this.cookieName = `hallway-${port}`;
    this.link = `http://127.0.0.1:${port}/?token=${this.token}`;
    this.cookie = serialize(this.cookieName, this.token, { path: '/', httpOnly: true, sameSite: 'Strict' });
  }

  judge({ method, url: target = '', headers }: IncomingMessage): Verdict {
    // Any other name is a site that has pointed its DNS at loopback.
    if (!this.hosts.includes(headers.host ?? '')) return 'foreign';
    const origin = `http://${headers.host}`;
    const url = URL.parse(target, origin);
    if (url?.origin !== origin) return 'foreign';

    // Browsers name the origin of every WebSocket and every write. Scripts name none.
    if (headers.origin !== undefined && headers.origin !== origin) return 'foreign';

    // To SameSite, a page on another port is the same site. It may link to the app, and load nothing.
    const isFrontPage = method === 'GET' && url.pathname === '/';
    const isFromElsewhere = ['same-site', 'cross-site'].includes(headers['sec-fetch-site'] ?? '');
    if (isFromElsewhere && !(isFrontPage && headers['sec-fetch-dest'] === 'document')) return 'foreign';

    if (isToken(url.searchParams.get('token'), this.token)) return isFrontPage ? 'link' : 'admitted';
    const cookies = parse(headers.cookie ?? '', this.cookieName);
    return isToken(cookies[this.cookieName], this.token) ? 'admitted' : 'no-token';
  }
}
