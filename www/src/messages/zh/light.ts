// ../light.ts in Simplified Chinese.
import type { Translation } from '../template.js';

export const light: Translation = {
  'light.false-colours': '伪彩色照度图',
  'light.true-colours': '返回真实颜色',
  'light.legend': '直射照度（勒克斯）',
  'light.no-data': '没有配光数据',
  'sun.title': '太阳',
  'sun.switch': '真实日照',
  'sun.date': '日期',
  'sun.time': '时间',
  'sun.offset': 'UTC 时差（小时）',
  'sun.latitude': '纬度（北）',
  'sun.longitude': '经度（东）',
  'sun.position': '高度角 {elevation}°，方位角 {azimuth}°',
  'sun.below': '太阳在地平线以下。',
  'sun.no-place': '模型未注明位置。请以度为单位输入，南纬和西经为负。',
  'sun-needs-place': '模型未注明位置。请提供纬度和经度。',
  'sun-invalid-place': '纬度应在 −90° 到 90° 之间，经度应在 −360° 到 360° 之间。',
  'sun-invalid-time': '太阳的时间不是有效日期。',
};
