import { useSyncExternalStore } from 'react';

/** Whether someone can be taken to be looking at the window. */
export function hasAttention(): boolean {
  return document.visibilityState === 'visible' && document.hasFocus();
}

function subscribe(listener: () => void): () => void {
  const types = ['focus', 'blur', 'visibilitychange'];
  for (const type of types) window.addEventListener(type, listener);
  return () => {
    for (const type of types) window.removeEventListener(type, listener);
  };
}

export function useAttention(): boolean {
  return useSyncExternalStore(subscribe, hasAttention);
}
