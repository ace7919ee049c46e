// ../chooser.ts in Korean.
import type { Translation } from '../template.js';

export const chooser: Translation = {
  'language.label': '언어',
  'language.automatic': '자동',
  'language.not-loaded': '이 언어를 불러오지 못했습니다. 연결을 확인하고 페이지를 새로 고치세요.',
};
