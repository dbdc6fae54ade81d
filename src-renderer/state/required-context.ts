import { createContext, use } from 'react';

/** A context with no sensible default, and the hook that reads it. */
export function requiredContext<Value>(name: string) {
  const Context = createContext<Value | null>(null);

  function useValue(): Value {
    const value = use(Context);
    if (value === null) throw new Error(`${name} is used outside its provider`);
    return value;
  }

  return [Context, useValue] as const;
}
