// Turns an image file into pixels, with the browser's own decoders.
import { message } from '../messages/appearance.js';
import { canReadPixels, canvasContext } from './canvas.js';
import { imageSize } from './image-size.js';
import { ResourceError } from './resource-error.js';

/** Larger images are scaled down. Every WebGL2 device takes this size. */
export const largestImage = 2048;

/** A model's images share this many pixels. */
const pixelBudget = 100_000_000;
/** An image past these limits is not decoded at all. */
const limits = { megapixels: 64, side: 16_384 };

/** Decodes one of a model's `count` images, and scales it down to its share of the memory. */
export async function decodeImage(bytes: Uint8Array, count: number): Promise<ImageData> {
  const damaged = (cause?: unknown) =>
    new ResourceError((file) => message('image-damaged', { file }), { cause });
  // The size is checked first, since a small file can hold a vast image.
  const size = imageSize(bytes);
  if (!size) throw damaged();
  if (Math.max(...size) > limits.side || size[0] * size[1] > limits.megapixels * 2 ** 20)
    throw new ResourceError((file) => message('image-too-large', { file, ...limits }));
  if (!canReadPixels()) throw new ResourceError((file) => message('image-guarded', { file }));

  const bitmap = await createImageBitmap(new Blob([bytes.slice()])).catch((cause: unknown) => {
    throw damaged(cause);
  });
  try {
    const side = Math.min(largestImage, Math.ceil(Math.sqrt(pixelBudget / count)));
    return scaled(bitmap, Math.min(bitmap.width, side), Math.min(bitmap.height, side));
  } finally {
    bitmap.close();
  }
}

function scaled(bitmap: ImageBitmap, width: number, height: number): ImageData {
  // A canvas without `imageSmoothingQuality`, as in Firefox, mixes only neighbouring pixels. So
  // that it skips none, the image is then halved step by step.
  const smoothsWell = 'imageSmoothingQuality' in OffscreenCanvasRenderingContext2D.prototype;
  const nextSize = (size: number, wanted: number) =>
    smoothsWell ? wanted : Math.max(wanted, Math.ceil(size / 2));
  let source: ImageBitmap | OffscreenCanvas = bitmap;
  for (;;) {
    const context = canvasContext(nextSize(source.width, width), nextSize(source.height, height));
    const { canvas } = context;
    if (smoothsWell) context.imageSmoothingQuality = 'high';
    context.drawImage(source, 0, 0, canvas.width, canvas.height);
    if (canvas.width === width && canvas.height === height)
      return context.getImageData(0, 0, width, height);
    source = canvas;
  }
}
