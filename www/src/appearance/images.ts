// Pixels, by the browser's own decoders and canvas.

/** Larger images are scaled down. Every WebGL2 device takes this size. */
export const largestImage = 2048;

export async function decodeImage(file: Uint8Array): Promise<ImageData> {
  const bitmap = await createImageBitmap(new Blob([file.slice()])).catch((cause: unknown) => {
    throw new Error('is damaged, or in a format that this browser cannot decode', { cause });
  });
  const [width, height] = [Math.min(bitmap.width, largestImage), Math.min(bitmap.height, largestImage)];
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
