// ../element.ts in Korean.
import type { Translation } from '../template.js';

export const element: Translation = {
  'view.description':
    '{alt}. 화살표 키로 회전하고, 더하기와 빼기 키로 확대·축소하며, Enter 키로 선택합니다.',
  'view.default-alt': '3D 모델',
  'view.zoom-hint': '확대·축소하려면 모델을 클릭하거나 Ctrl 키를 누르세요',
  'view.no-shapes': '{name}에는 표시할 형상이 없습니다.',
  'view.selected': '요소 {count:number}개',
  'view.dismiss': '닫기',

  'progress.label': '불러오는 중',
  'progress.opening': '{name} 여는 중',
  'progress.unnamed': '모델',
  'progress.cancel': '취소',

  'startup-file': 'Oriel이 {url} 파일을 불러오지 못했습니다: {detail}',
  'startup-worker': 'Oriel이 워커를 불러오지 못했습니다: {detail}',
  'startup-panels': 'Oriel이 패널을 불러오지 못했습니다: {detail}',
  'startup-renderer': 'Oriel이 렌더러를 불러오지 못했습니다: {detail}',
  'startup-analysis': 'Oriel이 이 도구를 불러오지 못했습니다: {detail}',
  'startup-status': '서버 응답 {status}',
  'startup-worker-refused': '파일이 없거나 콘텐츠 보안 정책이 금지합니다',
  'startup-advice': '{failure}. 사이트가 업데이트되었다면 페이지를 새로 고치세요.',
  'gpu-missing-auto':
    '이 브라우저는 WebGPU와 WebGL2를 모두 지원하지 않습니다. 하드웨어 가속을 켜거나 다른 브라우저를 사용하세요.',
  'gpu-missing-webgpu':
    '이 브라우저는 WebGPU를 지원하지 않습니다. 다른 브라우저나 WebGL을 사용하세요.',
  'gpu-missing-webgl':
    '이 브라우저는 WebGL2를 지원하지 않습니다. 하드웨어 가속을 켜거나 다른 브라우저를 사용하세요.',
  'gpu-failed-auto':
    '이 브라우저에서 모델을 그리지 못했습니다. 브라우저와 그래픽 드라이버를 업데이트하거나 다른 브라우저를 사용하세요.',
  'gpu-failed-webgpu': '이 브라우저에서 WebGPU로 모델을 그리지 못했습니다. WebGL을 사용해 보세요.',
  'gpu-failed-webgl':
    '이 브라우저에서 WebGL2로 모델을 그리지 못했습니다. 브라우저와 그래픽 드라이버를 업데이트하거나 다른 브라우저를 사용하세요.',
  'gpu-out-of-memory':
    '이 모델을 표시할 그래픽 메모리가 부족합니다. 다른 모델이나 탭을 닫거나 창을 줄이세요.',
  'too-many-lights':
    '모델에 조명이 {count}개 있습니다. 카메라가 움직이는 동안에는 가장 가까운 {most}개만 켜집니다.',
  'no-photometry': '배광 데이터가 있는 조명이 없습니다.',
  'viewer-removed': '뷰어가 제거되었습니다.',
  'invalid-source': '모델은 File, Blob, URL 또는 바이트로 지정해야 합니다.',
  'invalid-url': '“{address}”은(는) URL이 아닙니다.',
  'file-unreadable': '{name} 파일을 읽지 못했습니다. 이동 또는 변경되었거나 폴더일 수 있습니다.',
  'file-changed': '{name} 파일을 연 뒤 서버에서 변경되었습니다. 다시 여세요.',
  'fetch-broke-off': '{name} 다운로드가 중단되었습니다.',
  'fetch-not-found': '{name} 파일을 찾지 못했습니다. 서버 응답: {status}.',
  'fetch-refused': '{name} 파일을 가져오지 못했습니다. 서버 응답: {status}.',
  'fetch-protocol':
    '{name} 파일을 가져오지 못했습니다. 웹 페이지는 이 {protocol} 주소를 읽을 수 없습니다.',
  'fetch-offline': '{name} 파일을 가져오지 못했습니다. 이 기기가 오프라인입니다.',
  'fetch-cors':
    '{name} 파일을 가져오지 못했습니다. {host}에서 다른 사이트의 읽기를 허용하지 않습니다(CORS). 다운로드한 뒤 파일을 여세요.',
  'fetch-unreachable':
    '{name} 파일을 가져오지 못했습니다. 이 페이지에서 {host}에 연결할 수 없습니다.',
  'model-closed': '{name} 모델이 닫혔습니다.',
  'invalid-colour': '“{colour}”은(는) CSS 색상이 아닙니다.',
  'invalid-point': '점이나 방향은 유한한 숫자 세 개여야 합니다.',
  'too-many-planes': '단면은 최대 {limit:number}개까지 만들 수 있습니다.',
  'nothing-to-measure': '측정하려면 먼저 모델을 여세요.',
  'viewpoint-needs-model': '뷰포인트에는 열린 모델이 필요합니다.',
  'viewpoint-camera-invalid': '뷰포인트의 카메라에 유효한 화각이나 높이가 없습니다.',
  'nothing-to-picture': '캡처할 내용이 없습니다.',
  'view-too-new': '이 뷰는 더 새로운 버전의 Oriel에서 저장되었습니다.',
  'view-damaged': '이 뷰는 손상되었습니다. 링크라면 일부가 잘렸을 수 있습니다.',
};
