import { createInstance, type i18n } from 'i18next';
import { isolate } from './bidi';
import { en } from './en';
import { chooseLanguage } from './language';
import { zhCn } from './zh-cn';

declare module 'i18next' {
  interface CustomTypeOptions {
    resources: { translation: typeof en };
  }
}

export function createI18n(): i18n {
  const instance = createInstance();
  void instance.init({
    lng: chooseLanguage('system', navigator.languages),
    resources: { en: { translation: en }, 'zh-CN': { translation: zhCn } },
    initAsync: false,
    // React already keeps text from being markup. What a sentence needs is to keep its own direction.
    interpolation: { escape: (value) => isolate(String(value)) },
  });
  return instance;
}
