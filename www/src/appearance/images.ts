// Pixels, by the browser's own decoders and canvas.
import { imageSize } from './image-size.js';

/** Larger images are scaled down. Every WebGL2 device takes this size. */
export const largestImage = 2048;

/** A model's images share this many pixels. */
const pixelBudget = 100_000_000;
const unreadable = 'is damaged, or is not a PNG, JPEG, GIF, BMP or WebP image';

/** `count` is the number of images in the model. The size is checked first, since a small file can hold a vast image. */
export async function decodeImage(file: Uint8Array, count: number): Promise<ImageData> {
  const size = imageSize(file);
  if (!size) throw new Error(unreadable);
  if (Math.max(...size) > 16_384 || size[0] * size[1] > 64 * 2 ** 20) {
    throw new Error('is past the limit of 64 megapixels, or of 16,384 pixels a side');
  }
  const bitmap = await createImageBitmap(new Blob([file.slice()])).catch((cause: unknown) => {
    throw new Error(unreadable, { cause });
  });
  const side = Math.min(largestImage, Math.ceil(Math.sqrt(pixelBudget / count)));
  const [width, height] = [Math.min(bitmap.width, side), Math.min(bitmap.height, side)];
  const context = canvasContext(width, height);
  context.imageSmoothingQuality = 'high';
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

export function canvasContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('cannot be drawn, for want of memory');
  return context;
}
