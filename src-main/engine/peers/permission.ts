import { Failure } from '../../failure';
import type { Database } from '../../storage/database';
import { type PeerRow, peers } from '../store/peers';

export const blocked = () => new Failure('blocked', 'You have blocked this peer. Unblock it first.');

/** Why nothing may be sent to a peer, if that is so. */
export function sendingBar(peer: PeerRow): Failure | undefined {
  if (peer.blocked) return blocked();
  if (peer.fingerprint !== null || peer.cleartextAllowed) return undefined;
  return new Failure('cleartext-not-allowed', 'This peer is not encrypted. Allow cleartext for it first.');
}

export function checkMaySend(db: Database, conversationId: number): void {
  const bar = sendingBar(peers.get(db, conversationId));
  if (bar) throw bar;
}
