// ../site.ts in Simplified Chinese.
import type { Translation } from '../template.js';

export const site: Translation = {
  'site.language': 'zh-Hans',
  'site.title': 'Oriel，IFC 查看器',
  'site.model-title': '{name} – Oriel',
  'site.privacy': '文件不会离开您的设备。',
  'site.embed': '嵌入网页',
  'site.samples': '示例',
  'site.showcase': '室内夜景',
  'site.showcase.hint': '由模型自带的光源照明',
  'site.house': '果园住宅',
  'site.house.hint': '楼层、材质和属性',
  'site.bridge': '桥梁',
  'site.bridge.hint': '沿路线布置',
  'site.road': '道路与隧道',
  'site.road.hint': '采用 KICT 的 IfcRoad 扩展',
  'site.ids': '是否符合要求？',
  'site.ids.hint': '按 IDS 检查住宅',
  'site.compare': '有哪些变更？',
  'site.compare.hint': '住宅的两个版本',
  'site.clash': '哪里有碰撞？',
  'site.clash.hint': '住宅及其机电管线',
};
