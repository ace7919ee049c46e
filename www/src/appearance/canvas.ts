// The 2D canvases on which images are decoded and texts are drawn.
import { message } from '../messages/appearance.js';
import { ResourceError } from './resource-error.js';

/** A private window may add this much noise to a channel. It does no harm to a texture. */
const harmlessNoise = 8;

/** A canvas whose pixels will be read. */
export function canvasContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new ResourceError((file) => message('image-out-of-memory', { file }));
  return context;
}

/** False where a guard against fingerprinting answers with white or random pixels. */
export function canReadPixels(): boolean {
  const colour = [40, 120, 200, 255] as const;
  const side = 4;
  const context = canvasContext(side, side);
  context.fillStyle = `rgb(${colour[0]} ${colour[1]} ${colour[2]})`;
  context.fillRect(0, 0, side, side);
  const { data } = context.getImageData(0, 0, side, side);
  return data.every((byte, index) => Math.abs(byte - (colour[index % 4] ?? 0)) <= harmlessNoise);
}
