// ../failures.ts in Simplified Chinese.
import type { Translation } from '../template.js';

export const failures: Translation = {
  'load-cancelled': '已取消加载。',
  'work-cancelled': '已取消操作。',
  'input-too-large': '此类文件最大为 {megabytes:number} MB，该文件超出了上限。',
  'internal-error': 'Oriel 发生内部错误：{detail}',
  'out-of-memory': '内存不足，无法处理此模型。请关闭其他模型或标签页，或拆分文件。',
};
