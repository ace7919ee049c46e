// Snapshots as canvases, which need no allowance in a content security policy as images would.
import type { BcfSnapshot } from '../../api.js';

/** The widths at which snapshots are decoded, in device pixels. */
export const widths = { thumbnail: 160, preview: 640 };

const canvases = new WeakMap<BcfSnapshot, Map<number, HTMLCanvasElement>>();

/** A file that a topic holds in base64. */
export function fileOf(base64: string): Blob {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new Blob([bytes], { type: 'application/octet-stream' });
}

/** A canvas that shows the snapshot once it is decoded. It stays blank if the picture is damaged. */
export function pictureOf(snapshot: BcfSnapshot, width: number): HTMLCanvasElement {
  const bySize = canvases.get(snapshot) ?? new Map<number, HTMLCanvasElement>();
  canvases.set(snapshot, bySize);
  let canvas = bySize.get(width);
  if (!canvas) {
    canvas = document.createElement('canvas');
    bySize.set(width, canvas);
    paint(canvas, snapshot, width).catch(() => undefined);
  }
  return canvas;
}

async function paint(canvas: HTMLCanvasElement, snapshot: BcfSnapshot, resizeWidth: number) {
  const image = await createImageBitmap(fileOf(snapshot.snapshot_data ?? ''), {
    resizeWidth,
    resizeQuality: 'high',
  });
  Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  image.close();
}
