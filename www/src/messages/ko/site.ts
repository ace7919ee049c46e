// ../site.ts in Korean.
import type { Translation } from '../template.js';

export const site: Translation = {
  'site.language': 'ko',
  'site.title': 'Oriel, IFC 뷰어',
  'site.model-title': '{name} – Oriel',
  'site.privacy': '파일은 기기 밖으로 나가지 않습니다.',
  'site.embed': '임베드',
  'site.samples': '샘플',
  'site.showcase': '실내 야경',
  'site.showcase.hint': '모델 자체 조명으로 밝힌 장면',
  'site.house': '과수원 주택',
  'site.house.hint': '층, 재료, 속성',
  'site.bridge': '교량',
  'site.bridge.hint': '선형을 따라 배치',
  'site.road': '도로와 터널',
  'site.road.hint': 'KICT의 IfcRoad 확장 스키마',
  'site.ids': '요구한 대로인가요?',
  'site.ids.hint': 'IDS로 검토한 주택',
  'site.compare': '무엇이 바뀌었나요?',
  'site.compare.hint': '주택의 두 버전',
  'site.clash': '어디에 간섭이 있나요?',
  'site.clash.hint': '주택과 설비',
};
