import type { Settings } from '../../src-main/api/contract';

export type Language = Exclude<Settings['language'], 'system'>;

/** Each in its own words, so that it can be found from any other. */
export const languageNames: Record<Language, string> = { en: 'English', 'zh-CN': '简体中文' };

export function chooseLanguage(setting: Settings['language'], preferred: readonly string[]): Language {
  if (setting !== 'system') return setting;
  return preferred.find((tag) => /^(en|zh)\b/.test(tag))?.startsWith('zh') ? 'zh-CN' : 'en';
}

/** An English reader keeps their region's dates and clock: en-GB has 17:05 where en-US has 5:05 PM. */
export function chooseLocale(language: string, preferred: readonly string[]): string {
  return preferred.find((tag) => tag.startsWith(`${language}-`) && /^\w+-[A-Z]{2}$/.test(tag)) ?? language;
}
