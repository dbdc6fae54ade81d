import type { Connection } from '../net/connection';
import { HALLWAY_ALPN } from '../protocols/minet/packets';
import { HallwayLink } from './hallway-link';
import { PlainLink } from './plain-link';
import { Wire, type WireOptions } from './wire';

export type Link = HallwayLink | PlainLink;

/** What may be said on a connection follows from its TLS handshake alone. */
export function linkOver({ socket, fingerprint, protocol }: Connection, options: WireOptions): Link {
  const wire = new Wire(socket, options);
  return fingerprint && protocol === HALLWAY_ALPN ? new HallwayLink(wire) : new PlainLink(wire);
}
