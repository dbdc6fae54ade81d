import { useLayoutEffect } from 'react';
import { useTranslation } from 'react-i18next';
import type { Settings } from '../../src-main/api/contract';
import { chooseLanguage } from '../i18n/language';

/** Applies the theme and the language to the document. Until the settings are read, both follow the system. */
export function useAppearance(settings: Settings | undefined): void {
  const { i18n } = useTranslation();
  const theme = settings?.theme ?? 'system';
  const language = chooseLanguage(settings?.language ?? 'system', navigator.languages);

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
    document.documentElement.lang = language;
    if (i18n.language !== language) void i18n.changeLanguage(language);
  }, [theme, language, i18n]);
}
