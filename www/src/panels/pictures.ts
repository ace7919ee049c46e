// Pictures in base64 as canvases, which need no allowance in a content security policy as images would.

/** The widths at which pictures are decoded, in device pixels. */
export const widths = { thumbnail: 160, preview: 640 };

const canvases = new WeakMap<object, Map<number, HTMLCanvasElement>>();

/** A file that is held in base64. */
export function fileOf(base64: string): Blob {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new Blob([bytes], { type: 'application/octet-stream' });
}

/** A canvas that shows a picture once it is decoded, or stays blank if that fails. It lasts as long as `owner`. */
export function pictureOf(
  owner: object,
  base64: string | undefined,
  width: number,
): HTMLCanvasElement {
  const bySize = canvases.get(owner) ?? new Map<number, HTMLCanvasElement>();
  canvases.set(owner, bySize);
  const known = bySize.get(width);
  if (known) return known;
  const canvas = document.createElement('canvas');
  bySize.set(width, canvas);
  const decode = async () => paint(canvas, fileOf(base64 ?? ''), width);
  decode().catch(() => undefined);
  return canvas;
}

/** Draws a picture's file on a canvas, which takes its shape at this width. */
export async function paint(
  canvas: HTMLCanvasElement,
  file: Blob,
  resizeWidth: number,
): Promise<void> {
  const image = await createImageBitmap(file, { resizeWidth, resizeQuality: 'high' });
  Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  image.close();
}
