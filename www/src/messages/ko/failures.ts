// ../failures.ts in Korean.
import type { Translation } from '../template.js';

export const failures: Translation = {
  'load-cancelled': '불러오기를 취소했습니다.',
  'work-cancelled': '작업을 취소했습니다.',
  'input-too-large': '이 종류의 파일은 최대 {megabytes:number} MB입니다. 이 파일은 그보다 큽니다.',
  'internal-error': 'Oriel 내부 오류: {detail}',
  'out-of-memory':
    '이 모델을 처리할 메모리가 부족합니다. 다른 모델이나 탭을 닫거나 파일을 나누세요.',
};
