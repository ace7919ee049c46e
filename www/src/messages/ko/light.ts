// ../light.ts in Korean.
import type { Translation } from '../template.js';

export const light: Translation = {
  'light.false-colours': '조도 의사 색상',
  'light.true-colours': '실제 색상으로 돌아가기',
  'light.legend': '직접 조도(럭스)',
  'light.no-data': '배광 데이터 없음',
  'sun.title': '태양',
  'sun.switch': '실제 태양 위치',
  'sun.date': '날짜',
  'sun.time': '시각',
  'sun.offset': 'UTC와의 시차(시간)',
  'sun.latitude': '위도(북)',
  'sun.longitude': '경도(동)',
  'sun.position': '고도 {elevation}°, 방위각 {azimuth}°',
  'sun.below': '태양이 지평선 아래에 있습니다.',
  'sun.no-place': '모델에 위치 정보가 없습니다. 도 단위로 입력하세요. 남위와 서경은 음수입니다.',
  'sun-needs-place': '모델에 위치 정보가 없습니다. 위도와 경도를 지정하세요.',
  'sun-invalid-place': '위도는 −90°~90°, 경도는 −360°~360°여야 합니다.',
  'sun-invalid-time': '태양의 시각이 올바른 날짜가 아닙니다.',
};
