import type { Client } from '../../api/contract';
import type { Door } from '../../api/door';
import type { Keychain } from '../../storage/secrets';

export interface Session extends Client {
  /** The same calls, for names and inputs that came from outside. */
  door: Door;
  close(): Promise<void>;
}

export interface SessionOptions {
  profile: string;
  keychain?: Keychain | undefined;
  /** Runs on attaching, and again whenever the engine has moved to another process. */
  onAttach?: (client: Client) => Promise<unknown>;
}

export declare function openSession(options: SessionOptions): Promise<Session>;
