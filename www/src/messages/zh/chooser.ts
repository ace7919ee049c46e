// ../chooser.ts in Simplified Chinese.
import type { Translation } from '../template.js';

export const chooser: Translation = {
  'language.label': '语言',
  'language.automatic': '自动',
  'language.not-loaded': '无法加载此语言。请检查网络连接并重新加载页面。',
};
