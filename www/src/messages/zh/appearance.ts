// ../appearance.ts in Simplified Chinese.
import type { Translation } from '../template.js';

export const appearance: Translation = {
  'image-unused': '{cause}该表面保持纯色。',
  'photometry-unused': '{cause}该光源向各个方向均匀发光。',
  'texts-unused': '未绘制模型中的文字：{detail}',
  'texts-out-of-memory': '内存不足，未绘制模型中的文字。',
  'texts-guarded':
    '此浏览器不允许页面读取像素，因此未绘制模型中的文字。请允许此网站读取画布数据，然后重新打开模型。',
  'image-named': '图像“{name}”',
  'image-embedded': '图像',
  'photometry-named': '光域网文件“{name}”',
  'photometry-embedded': '光域网文件',
  'resource-missing': '{file}未随模型提供；请同时打开两者，或将它们放入同一个 zip 文件。',
  'resource-forbidden': '{file}位于 {origin}，此页面不允许模型访问该地址。',
  'resource-unreachable': '无法从 {origin} 获取{file}。',
  'resource-not-found': '在 {origin} 上未找到{file}（HTTP {status}）。',
  'resource-not-base64': '{file}不是有效的 Base64。',
  'resource-unreadable': '无法读取{file}：{detail}。',
  'image-damaged': '{file}已损坏，或不是 PNG、JPEG、GIF、BMP 或 WebP 图像。',
  'image-too-large': '{file}超出了 {megapixels:number} 百万像素或单边 {side:number} 像素的上限。',
  'image-out-of-memory': '内存不足，无法绘制{file}。',
  'image-guarded':
    '此浏览器不允许页面读取像素，因此无法解码{file}。请允许此网站读取画布数据，然后重新打开模型。',
};
