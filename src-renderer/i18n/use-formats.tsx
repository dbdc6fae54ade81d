import { type ReactNode, useMemo } from 'react';
import { useTranslation } from 'react-i18next';
import { requiredContext } from '../state/required-context';
import { useToday } from '../state/today';
import { createFormats, type Formats } from './formats';
import { chooseLocale } from './language';

const [FormatsContext, useFormats] = requiredContext<Formats>('Formats');

export { useFormats };

/** `Intl` objects are slow to make, so every row shares one set. */
export function FormatsProvider({ children }: { children: ReactNode }) {
  const { language } = useTranslation().i18n;
  const today = useToday();
  const formats = useMemo(
    () => createFormats(chooseLocale(language, navigator.languages), today),
    [language, today],
  );
  return <FormatsContext value={formats}>{children}</FormatsContext>;
}
