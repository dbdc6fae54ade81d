import { engineDoor } from '../../api/handlers';
import { Engine, type EngineOptions } from '../../engine/engine';
import { withPath } from '../../storage/file-failure';
import type { Lock } from '../../storage/lock';
import type { Attachment, AttachmentHooks } from './attachment';
import { serveControl } from './control-server';

/** Runs the engine in this process, which holds the profile's lock until it closes. */
export async function ownEngine(
  lock: Lock,
  options: EngineOptions,
  { onEvent }: AttachmentHooks,
): Promise<Attachment> {
  await using undo = new AsyncDisposableStack();
  undo.defer(() => lock.release());
  const engine = await Engine.open(options);
  undo.defer(() => engine.close());
  undo.defer(await withPath(options.profile, () => serveControl(engine, options.profile)));
  undo.defer(engine.presenter.subscribe(onEvent));
  const detached = new AbortController();
  undo.defer(() => detached.abort());

  const closing = undo.move();
  return { door: engineDoor(engine, detached.signal), close: () => closing.disposeAsync() };
}
