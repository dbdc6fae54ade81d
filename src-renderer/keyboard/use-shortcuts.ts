import { useEffectEvent, useLayoutEffect } from 'react';
import { matches, type Shortcut } from './shortcuts';

/** A binding that returns false leaves the key to the browser. */
export type Binding = readonly [Shortcut, (event: KeyboardEvent) => unknown];

/** Binds keys in the whole window, for as long as the component is mounted. */
export function useShortcuts(bindings: readonly Binding[]): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const run = bindings.find(([shortcut]) => matches(shortcut, event))?.[1];
    if (run && run(event) !== false) event.preventDefault();
  });

  // Before the paint, so that a key works from the moment that what it acts on can be seen.
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
}
