// ../appearance.ts in Korean.
import type { Translation } from '../template.js';

export const appearance: Translation = {
  'image-unused': '{cause} 표면은 단색으로 표시됩니다.',
  'photometry-unused': '{cause} 조명은 모든 방향으로 고르게 비춥니다.',
  'texts-unused': '모델의 문자를 표시하지 않습니다: {detail}',
  'texts-out-of-memory': '메모리가 부족하여 모델의 문자를 표시하지 않습니다.',
  'texts-guarded':
    '이 브라우저가 페이지의 픽셀 읽기를 막아 모델의 문자를 표시하지 않습니다. 이 사이트의 캔버스 데이터 읽기를 허용한 뒤 모델을 다시 여세요.',
  'image-named': '“{name}” 이미지',
  'image-embedded': '이미지',
  'photometry-named': '“{name}” 배광 데이터',
  'photometry-embedded': '배광 데이터',
  'resource-missing':
    '{file}가 모델과 함께 제공되지 않았습니다. 둘을 함께 열거나 하나의 zip 파일에 넣으세요.',
  'resource-forbidden': '{file}가 {origin}에 있으나, 이 페이지는 모델의 접속을 허용하지 않습니다.',
  'resource-unreachable': '{origin}에서 {file}를 가져오지 못했습니다.',
  'resource-not-found': '{origin}에서 {file}를 찾지 못했습니다(HTTP {status}).',
  'resource-not-base64': '{file}가 올바른 Base64가 아닙니다.',
  'resource-unreadable': '{file}를 읽을 수 없습니다: {detail}.',
  'image-damaged': '{file}가 손상되었거나 PNG, JPEG, GIF, BMP, WebP 형식이 아닙니다.',
  'image-too-large':
    '{file}가 {megapixels:number}메가픽셀 또는 한 변 {side:number}픽셀의 한도를 넘습니다.',
  'image-out-of-memory': '메모리가 부족하여 {file}를 표시할 수 없습니다.',
  'image-guarded':
    '이 브라우저가 페이지의 픽셀 읽기를 막아 {file}를 디코딩할 수 없습니다. 이 사이트의 캔버스 데이터 읽기를 허용한 뒤 모델을 다시 여세요.',
};
