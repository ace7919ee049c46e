// ../engine.ts in Korean.
import type { Translation } from '../template.js';

export const engine: Translation = {
  'bcf-not-zip': 'BCF 파일이 아닙니다. zip 파일이 아니거나 잘렸습니다.',
  'bcf-without-topics': 'BCF 파일이 아닙니다. zip 파일에 이슈도 bcf.version도 없습니다.',
  'bcf-too-large':
    'BCF 파일의 내용이 {megabytes:number} MB를 넘습니다. 작성자에게 나누어 달라고 요청하세요.',
  'bcf-too-much-xml':
    'BCF 파일의 XML 요소와 속성이 {limit:number}개를 넘습니다. 작성자에게 나누어 달라고 요청하세요.',
  'bcf-too-many-files':
    'BCF 파일에 든 파일이 {limit:number}개를 넘습니다. 작성자에게 나누어 달라고 요청하세요.',
  'bcf-not-written': 'BCF 파일을 쓰지 못했습니다: {detail}.',
  'bcf-file-unreadable': '{path} 파일이 손상되었거나 {megabytes:number} MB를 넘어 생략했습니다.',
  'bcf-file-missing': '{path} 파일이 없습니다.',
  'bcf-xml-damaged': '{path}의 XML이 손상되었습니다. 손상된 곳 앞까지 읽었습니다.',
  'bcf-encoding-assumed':
    '{path} 파일은 UTF-8이 아니며 다른 인코딩도 명시하지 않습니다. Windows-1252로 읽었습니다.',
  'bcf-topic-unreadable': '{path}에 읽을 수 있는 이슈가 없습니다. 폴더는 그대로 둡니다.',
  'bcf-topic-repeated': '{path}의 GUID가 다른 이슈와 같아 새로 부여했습니다.',
  'bcf-value-invalid': '{path}의 {name} 값이 올바르지 않아 생략했습니다.',
  'bcf-dates-filled':
    'BCF에는 작성일이 필요합니다. 작성일이 없는 이슈({count:number}건)에는 알려진 가장 이른 날짜를 넣었습니다.',
  'bcf-dates-missing':
    'BCF에는 작성일이 필요하지만 일부 이슈({count:number}건)는 알 수 없습니다. 엄격한 도구는 거부할 수 있습니다.',
  'bcf-angles-limited':
    'BCF 2.1은 45°~60°의 화각만 허용하므로 일부 뷰포인트({count:number}개)는 다른 도구에서 구도가 달라집니다. BCF 3.0에는 이 제한이 없습니다.',
  'bcf-cameras-filled':
    'BCF 3.0에는 카메라가 필요합니다. 카메라가 없는 뷰포인트({count:number}개)는 다른 도구에서 원점을 봅니다.',
  'bcf-many-components':
    '일부 뷰포인트({count:number}개)의 요소가 {limit:number}개를 넘어 다른 도구가 느려질 수 있습니다.',

  cancelled: '작업을 취소했습니다.',
  'comparison-too-costly':
    '모델 비교에 필요한 연산이 너무 많습니다. 같은 형상이나 속성 세트가 매우 많이 반복됩니다.',
  'shapes-too-complex': '형상이 너무 복잡하여 서로 간의 거리를 잴 수 없습니다.',
  'too-many-pairs':
    '가까이 있는 요소가 {limit:number}쌍을 넘습니다. 검토 범위나 이격 거리를 줄이세요.',
  'encoding-guessed':
    '파일에 문자 인코딩이 명시되어 있지 않아 {encoding} 인코딩으로 추정해 읽었습니다. 이름이 깨져 보이면 다른 인코딩을 선택하세요.',
  'invalid-request': '요청이 올바르지 않습니다: {detail}.',
  'no-such-load-case': '모델에 "{key}" 하중 케이스가 없습니다.',
  'invalid-station-interval': '측점 간격은 0보다 큰 길이여야 합니다.',
  'no-such-model': '모델이 닫혔거나 열린 적이 없습니다.',
  'too-many-findings':
    'BCF 파일에는 결과를 {limit:number}건까지 담을 수 있으나 {count:number}건입니다. 더 적게 선택하세요.',
  'ids-report-too-large':
    'CSV 보고서가 {megabytes:number} MB를 넘게 됩니다. 모델 수를 줄이거나 IDS를 나누세요.',
  'export-too-large': '내보낼 내용이 2 GB 한도나 가용 메모리를 넘게 됩니다. 요소 수를 줄이세요.',
  'too-many-rows':
    '표는 {count:number}행이지만 스프레드시트는 최대 {limit:number}행입니다. 행을 줄이거나 CSV로 내보내세요.',
  'too-many-columns':
    '표는 {count:number}열이지만 스프레드시트는 최대 {limit:number}열입니다. 열을 줄이거나 CSV로 내보내세요.',
  'text-too-long':
    '{column} 열 {row}행의 텍스트는 {count:number}자이지만 셀은 최대 {limit:number}자입니다. 그 열을 빼거나 CSV로 내보내세요.',
  'spreadsheet-not-written': '스프레드시트를 쓰지 못했습니다: {detail}',
  'element-lost': '요소를 그리지 않았습니다: {detail}.',
  'element-out-of-memory': '요소를 그리지 않았습니다: 메모리가 부족합니다.',
  'map-unit-contradiction':
    '지도 단위의 이름은 {symbol}이지만 계수로는 {metres} m입니다. 이름을 따랐습니다.',
  'unlikely-map-coordinates':
    '동향 좌표 {eastings}, 북향 좌표 {northings} 값은 {symbol} 단위로 보기 어렵습니다. 지도 단위가 잘못되었을 수 있습니다.',
  'unknown-schema': '“{schema}” 스키마를 알 수 없어 {version} 스키마로 읽었습니다.',
  'other-schema': 'IFC 파일이 아니라 CAD STEP 파일(스키마 {schema})입니다. 먼저 IFC로 내보내세요.',
  'project-with-other-units':
    '파일에 프로젝트가 여럿 있고 #{project}의 단위가 첫 프로젝트와 다릅니다. 그 형상과 속성은 자체 단위로 읽습니다.',
  'unknown-element':
    '#{id} {class}: 알려진 스키마에 없어 요소로 읽었습니다. 같은 이름의 다른 레코드: {others:number}개.',
  'unknown-entity':
    '#{id} {class}: 알려진 스키마에 없어 읽지 않았습니다. 같은 이름의 다른 레코드: {others:number}개.',
  'dangling-reference': '#{id} {class}: 파일에 없는 #{missing} 레코드를 참조합니다.',
  'dangling-references':
    '#{id} {class}: 파일에 없는 #{missing} 외 {more:number}개 레코드를 참조합니다.',
  'too-few-attributes':
    '#{id} {class}: 속성이 {expected}개여야 하나 {found}개입니다. 나머지는 설정되지 않은 것으로 보았습니다.',
  'too-many-attributes':
    '#{id} {class}: 속성이 {expected}개여야 하나 {found}개입니다. 나머지는 무시했습니다.',
  'too-many-faulty-records': '오류가 있는 레코드가 10,000개를 넘어 나머지는 표시하지 않습니다.',
  'no-length-unit': '파일에 길이 단위가 없어 미터로 간주했습니다.',
  'record-malformed': '레코드의 형식이 잘못되어 건너뛰었습니다.',
  'record-cut-short': '파일이 이 레코드 중간에서 끝납니다. 잘린 것으로 보입니다.',
  'file-without-closing-line': '파일에 끝맺는 행이 없습니다. 잘렸을 수 있습니다.',
  'record-id-duplicate': '앞선 레코드와 ID가 같아 건너뛰었습니다.',
  'record-id-too-large': 'ID가 한도인 4,294,967,295를 넘어 레코드를 건너뛰었습니다.',
  'too-many-entity-names': '엔티티 이름이 65,535개 한도를 넘어 레코드를 건너뛰었습니다.',
  'xml-malformed': 'XML이 여기서 잘못되었거나 잘려 그 뒤는 읽지 않았습니다.',
  'xml-nested-too-deep':
    'XML이 여기서 중첩 10,000단계의 한도를 넘어 더 깊은 내용은 건너뛰었습니다.',
  'damage-unlisted': '손상된 레코드가 10,000개를 넘어 나머지는 표시하지 않습니다.',
  'file-empty': '파일이 비어 있습니다. 다운로드나 내보내기에 실패했을 수 있습니다.',
  'file-unrecognised': 'IFC 파일이 아닙니다. ISO-10303-21로 시작하지 않습니다.',
  'file-without-records': '파일에 온전한 레코드가 없습니다. 잘렸을 수 있습니다.',
  'zip-without-model': 'zip 파일에 IFC 파일이 없습니다.',
  'file-too-large': '압축을 푼 파일이 {limitMegabytes:number} MB 한도를 넘습니다.',
  'file-out-of-memory': '이 파일을 열 메모리가 부족합니다. 다른 탭을 닫거나 모델을 나누세요.',
  'unknown-encoding':
    '“{label}” 인코딩은 Oriel이 읽을 수 없습니다. gbk, big5, shift_jis, euc-kr, windows-1250, windows-1251, windows-1252 같은 이름을 사용하세요.',
  'file-is-html':
    'IFC 파일이 아니라 HTML 페이지입니다. 링크가 로그인, 미리 보기 또는 오류 페이지로 연결될 수 있습니다.',
  'file-is-git-lfs-pointer':
    'IFC 파일 자체가 아니라 Git LFS 포인터입니다. `git lfs pull`로 파일을 받으세요.',
  'file-is-revit':
    'IFC 파일이 아니라 Revit 파일 또는 다른 Microsoft 복합 문서입니다. 먼저 IFC로 내보내세요.',
  'file-is-ifcx':
    'IFCX(IFC5) 파일입니다. 형식이 확정되지 않아 Oriel은 아직 읽지 않습니다. 모델을 IFC4X3, IFC4 또는 IFC2X3으로 내보내세요.',
  'file-is-pdf': 'IFC 파일이 아니라 PDF 문서입니다.',
  'file-is-png': 'IFC 파일이 아니라 PNG 이미지입니다.',
  'file-is-jpeg': 'IFC 파일이 아니라 JPEG 이미지입니다.',
  'file-is-gltf': 'IFC 파일이 아니라 glTF 모델입니다.',
  'file-is-dwg': 'IFC 파일이 아니라 AutoCAD 도면입니다.',
  'file-is-rar': 'IFC 파일이 아니라 RAR 압축 파일입니다.',
  'file-is-7z': 'IFC 파일이 아니라 7-Zip 압축 파일입니다.',
  'file-is-xml': 'IFC 파일이 아니라 XML 문서입니다.',
  'file-is-json': 'IFC 파일이 아니라 JSON 문서입니다.',
  'file-is-nested-archive': 'IFC 파일이 아니라 압축 파일 안의 압축 파일입니다.',
  'zip-damaged': 'zip 파일을 읽을 수 없습니다. 손상되었거나 잘렸습니다.',
  'zip-contents-damaged': 'zip 파일을 읽을 수 없습니다. 내용이 손상되었습니다.',
  'zip-encrypted': 'zip 파일을 읽을 수 없습니다. 암호가 필요합니다.',
  'zip-method-unsupported': 'zip 파일을 읽을 수 없습니다. Deflate가 아닌 방식으로 압축되었습니다.',
  'unknown-column': '“{name}” 열이 없습니다. “{nearest}” 열을 찾으시나요?',
  'unknown-class': '“{name}” 클래스가 없습니다. “{nearest}” 클래스를 찾으시나요?',
  'table-too-wide':
    '일람표는 최대 {limit:number}개 열을 표시, 정렬, 필터링할 수 있습니다. 열을 줄이세요.',
  'table-too-deep': '일람표는 최대 {limit:number}단계로 그룹화할 수 있습니다. 단계를 줄이세요.',
  'table-too-large': '일람표의 셀은 최대 {limit:number}개입니다. 열이나 요소를 줄이세요.',
  'not-saved-table': 'Oriel에서 저장한 일람표 파일이 아닙니다: {detail}.',
  'saved-table-too-new': '이 일람표의 형식 버전은 {version}입니다. 더 새로운 Oriel에서 여세요.',
  'unknown-storey': '“{name}” 층이 없습니다. 있는 층은 {storeys}입니다.',
  'no-storeys': '모델에 층이 없습니다. 위에서 본 모습이나 수평 단면을 그리세요.',
  'drawing-option-out-of-range': '도면 옵션 “{option}”이(가) 범위를 벗어났습니다.',
  'drawing-does-not-fit':
    '1:{scale} 축척에서는 {width} × {height} mm가 필요하여 {paper}보다 큽니다. 더 큰 용지나 더 작은 축척을 선택하세요.',
  'drawing-too-complex': '도면이 너무 복잡합니다. 일부 요소를 숨기거나 깊이를 줄이세요.',
  'one-sheet-only': '모든 층의 평면도는 PDF에만 담을 수 있습니다. 층 하나를 선택하세요.',
  'not-on-map': '모델에 지도 변환이 없어 자체 좌표로만 그릴 수 있습니다.',
  'sheet-empty': '이 뷰에는 아무것도 없습니다.',
  'drawn-in-part': '일부 요소의 메시를 완전히 만들지 못해 빠진 부분이 있을 수 있습니다.',
  'cut-open': '일부 요소는 열린 면이어서 절단면에 선만 있고 채움이 없습니다.',
  'cut-too-intricate': '일부 요소의 절단면이 너무 복잡하여 채우거나 합칠 수 없습니다.',
  'layers-not-shown': '일부 요소의 재료 층이 형상과 맞지 않아 한 가지로 채웠습니다.',
  'fill-replaced': '일부 재료의 채움 스타일을 그릴 수 없어 단순한 채움을 사용했습니다.',
  'door-without-swing': '일부 문은 모델에 열림 방식이 없어 열림 표시가 없습니다.',
  'room-in-key': '일부 실은 너무 작아 이름을 범례에 적었습니다.',
  'room-without-outline': '일부 실은 여기에 윤곽이 없어 이름을 표시하지 않았습니다.',
  'dimension-left-out': '일부 측정은 이 뷰 밖에 있거나 시선 방향과 같아 생략했습니다.',
  'site-cropped': '대지는 구조물 주변만 표시합니다.',
};
