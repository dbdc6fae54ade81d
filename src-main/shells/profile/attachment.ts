import type { AppEvent } from '../../api/contract';
import type { Door } from '../../api/door';

/** A process's hold on a profile's engine, which runs either in this process or in another. */
export interface Attachment {
  door: Door;
  close(): Promise<void>;
}

export interface AttachmentHooks {
  onEvent(event: AppEvent): void;
  /** The process that ran the engine has ended. */
  onLost(): void;
}
