// ../engine.ts in Simplified Chinese.
import type { Translation } from '../template.js';

export const engine: Translation = {
  'bcf-not-zip': '这不是 BCF 文件：它不是 zip 文件，或已被截断。',
  'bcf-without-topics': '这不是 BCF 文件：zip 中既没有议题，也没有 bcf.version。',
  'bcf-too-large': 'BCF 文件的内容超过 {megabytes:number} MB。请作者将其拆分。',
  'bcf-too-much-xml': 'BCF 文件中的 XML 元素和属性超过 {limit:number} 个。请作者将其拆分。',
  'bcf-too-many-files': 'BCF 文件包含的文件超过 {limit:number} 个。请作者将其拆分。',
  'bcf-not-written': '无法写入 BCF 文件：{detail}。',
  'bcf-file-unreadable': '{path} 已损坏或超过 {megabytes:number} MB，已略去。',
  'bcf-file-missing': '文件中缺少 {path}。',
  'bcf-xml-damaged': '{path} 的 XML 已损坏，已读取损坏处之前的内容。',
  'bcf-encoding-assumed': '{path} 不是 UTF-8 编码，也未声明其他编码。已按 Windows-1252 读取。',
  'bcf-topic-unreadable': '{path} 中没有可读取的议题，其文件夹保持原样。',
  'bcf-topic-repeated': '{path} 与另一议题的 GUID 重复，已分配新的 GUID。',
  'bcf-value-invalid': '{path} 中的 {name} 无效，已略去。',
  'bcf-dates-filled':
    'BCF 要求有创建日期。缺少该日期的议题（{count:number} 个）已采用其最早的已知日期。',
  'bcf-dates-missing':
    'BCF 要求有创建日期，但部分议题（{count:number} 个）的日期未知。严格的软件可能拒绝读取。',
  'bcf-angles-limited':
    'BCF 2.1 只允许 45° 至 60° 的视角，因此部分视点（{count:number} 个）在其他软件中的取景会不同。BCF 3.0 没有此限制。',
  'bcf-cameras-filled':
    'BCF 3.0 要求有相机。没有相机的视点（{count:number} 个）在其他软件中将朝向原点。',
  'bcf-many-components':
    '部分视点（{count:number} 个）列出的构件超过 {limit:number} 个，可能使其他软件变慢。',

  cancelled: '已取消操作。',
  'comparison-too-costly': '对比这些模型的运算量过大，其中某个形体或属性集重复次数过多。',
  'shapes-too-complex': '形体过于复杂，无法测量相互距离。',
  'too-many-pairs': '相互靠近的构件超过 {limit:number} 对。请缩小检查范围，或减小间隙。',
  'encoding-guessed':
    '文件未说明文本编码，已推测按 {encoding} 读取。如果名称显示为乱码，请选择其他编码。',
  'invalid-request': '请求无效：{detail}。',
  'no-such-load-case': '模型中没有荷载工况“{key}”。',
  'invalid-station-interval': '桩号间距必须是大于零的长度。',
  'no-such-model': '模型已关闭，或从未打开。',
  'too-many-findings':
    '一个 BCF 文件最多容纳 {limit:number} 项结果，但现有 {count:number} 项。请减少选择。',
  'ids-report-too-large': 'CSV 报告将超过 {megabytes:number} MB。请减少模型数量，或拆分 IDS。',
  'export-too-large': '导出内容将超过 2 GB 的上限或可用内存。请减少导出的构件。',
  'too-many-rows':
    '表格有 {count:number} 行，而电子表格最多容纳 {limit:number} 行。请减少行数，或导出为 CSV。',
  'too-many-columns':
    '表格有 {count:number} 列，而电子表格最多容纳 {limit:number} 列。请减少列数，或导出为 CSV。',
  'text-too-long':
    '{column} 列第 {row} 行的文本有 {count:number} 个字符，而单元格最多容纳 {limit:number} 个。请去掉该列，或导出为 CSV。',
  'spreadsheet-not-written': '无法写入电子表格：{detail}',
  'element-lost': '未绘制该构件：{detail}。',
  'element-out-of-memory': '未绘制该构件：内存不足。',
  'map-unit-contradiction': '地图单位名为 {symbol}，但按其系数为 {metres} m。已以名称为准。',
  'unlikely-map-coordinates':
    '以 {symbol} 为单位时，东坐标 {eastings} 和北坐标 {northings} 不太合理。地图单位可能有误。',
  'unknown-schema': '无法识别模式“{schema}”，已按 {version} 读取文件。',
  'other-schema': '这是 CAD STEP 文件（模式 {schema}），不是 IFC 文件。请先导出为 IFC。',
  'project-with-other-units':
    '文件包含多个项目，且 #{project} 的单位与第一个不同。其形体和属性按自身的单位读取。',
  'unknown-element':
    '#{id} {class} 不属于任何已知模式，已作为构件读取。其他同名记录：{others:number} 条。',
  'unknown-entity': '#{id} {class} 不属于任何已知模式，未读取。其他同名记录：{others:number} 条。',
  'dangling-reference': '#{id} {class} 引用了文件中不存在的 #{missing}。',
  'dangling-references':
    '#{id} {class} 引用了文件中不存在的 #{missing} 及另外 {more:number} 条记录。',
  'too-few-attributes': '#{id} {class} 有 {found} 个属性，应为 {expected} 个；其余视为未设置。',
  'too-many-attributes': '#{id} {class} 有 {found} 个属性，应为 {expected} 个；多余的已忽略。',
  'too-many-faulty-records': '有误的记录超过 10,000 条；其余未列出。',
  'no-length-unit': '文件未声明长度单位，长度按米处理。',
  'record-malformed': '记录格式有误，已跳过。',
  'record-cut-short': '文件在此记录中途结束，很可能已被截断。',
  'file-without-closing-line': '文件缺少结束行，可能已被截断。',
  'record-id-duplicate': '前面的记录使用了相同的 ID，已跳过此记录。',
  'record-id-too-large': 'ID 超过 4,294,967,295 的上限，已跳过此记录。',
  'too-many-entity-names': '文件超出 65,535 个实体名称的上限，已跳过此记录。',
  'xml-malformed': 'XML 在此处格式有误或被截断，其后的内容未读取。',
  'xml-nested-too-deep': 'XML 在此处超出 10,000 层嵌套的上限，更深的内容已跳过。',
  'damage-unlisted': '损坏的记录超过 10,000 条；其余未列出。',
  'file-empty': '文件为空。下载或导出可能已失败。',
  'file-unrecognised': '这不是 IFC 文件：它不以 ISO-10303-21 开头。',
  'file-without-records': '文件中没有完整的记录，可能已被截断。',
  'zip-without-model': 'zip 文件中没有 IFC 文件。',
  'file-too-large': '文件解压后超过 {limitMegabytes:number} MB 的上限。',
  'file-out-of-memory': '内存不足，无法打开此文件。请关闭其他标签页，或拆分模型。',
  'unknown-encoding':
    'Oriel 无法读取“{label}”编码。请尝试 gbk、big5、shift_jis、euc-kr、windows-1250、windows-1251 或 windows-1252 等名称。',
  'file-is-html': '这是 HTML 页面，不是 IFC 文件。链接可能指向登录页、预览页或错误页。',
  'file-is-git-lfs-pointer': '这是 Git LFS 指针，不是 IFC 文件本身。请用 `git lfs pull` 获取文件。',
  'file-is-revit': '这是 Revit 文件或其他 Microsoft 复合文档，不是 IFC 文件。请先导出为 IFC。',
  'file-is-ifcx':
    '这是 IFCX（IFC5）文件。该格式尚未定稿，Oriel 暂不支持。请将模型导出为 IFC4X3、IFC4 或 IFC2X3。',
  'file-is-pdf': '这是 PDF 文档，不是 IFC 文件。',
  'file-is-png': '这是 PNG 图像，不是 IFC 文件。',
  'file-is-jpeg': '这是 JPEG 图像，不是 IFC 文件。',
  'file-is-gltf': '这是 glTF 模型，不是 IFC 文件。',
  'file-is-dwg': '这是 AutoCAD 图纸，不是 IFC 文件。',
  'file-is-rar': '这是 RAR 压缩包，不是 IFC 文件。',
  'file-is-7z': '这是 7-Zip 压缩包，不是 IFC 文件。',
  'file-is-xml': '这是 XML 文档，不是 IFC 文件。',
  'file-is-json': '这是 JSON 文档，不是 IFC 文件。',
  'file-is-nested-archive': '这是嵌套的压缩包，不是 IFC 文件。',
  'zip-damaged': '无法读取 zip 文件：它已损坏或被截断。',
  'zip-contents-damaged': '无法读取 zip 文件：其内容已损坏。',
  'zip-encrypted': '无法读取 zip 文件：需要密码。',
  'zip-method-unsupported': '无法读取 zip 文件：其压缩方法不是 Deflate。',
  'unknown-column': '没有“{name}”列。是否指“{nearest}”？',
  'unknown-class': '没有“{name}”类别。是否指“{nearest}”？',
  'table-too-wide': '明细表最多可显示、排序和筛选 {limit:number} 列。请减少列数。',
  'table-too-deep': '明细表最多可分 {limit:number} 级。请减少分组。',
  'table-too-large': '明细表最多可有 {limit:number} 个单元格。请减少列或构件。',
  'not-saved-table': '该文件不是 Oriel 保存的明细表：{detail}。',
  'saved-table-too-new': '该明细表以第 {version} 版格式保存。请用更新版本的 Oriel 打开。',
};
