// A viewpoint's lines and bitmaps. They are drawn over the view, and follow its camera.
import type { BcfBitmap, BcfViewpoint } from '../../analysis/types.js';
import { fromBase64 } from '../../base64.js';
import type { Camera } from '../camera.js';
import { flatten, toBox, type Vec3 } from '../space.js';
import type { ViewerContext } from '../viewer-context.js';
import { along, cross, dot, minus, type ModelFrame, unit } from './vectors.js';

/** What is nearer to the eye than this is cut away. */
const nearMetres = 0.01;
/** More would slow every frame. */
const most = { lines: 10_000, bitmaps: 32 };
/** No bitmap is this many times as large as the models. */
const mostBitmapShare = 5;
/** A bitmap is decoded at this height, whatever its file's size. */
const bitmapPixels = 512;

/** A bitmap, by three of its corners. */
interface Picture {
  canvas: HTMLCanvasElement;
  corners: [topLeft: Vec3, topRight: Vec3, bottomLeft: Vec3];
}

export class Markup {
  readonly #layer = Object.assign(document.createElement('div'), { className: 'markup' });
  readonly #path = document.createElementNS('http://www.w3.org/2000/svg', 'path');

  private constructor(
    private readonly context: ViewerContext,
    private readonly camera: Camera,
    private readonly lines: [Vec3, Vec3][],
    private readonly pictures: Picture[],
    /** What it was made from. */
    readonly source: Pick<BcfViewpoint, 'lines' | 'bitmaps'>,
  ) {
    const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
    svg.append(this.#path);
    this.#layer.ariaHidden = 'true';
    this.#layer.append(...pictures.map(({ canvas }) => canvas), svg);
  }

  /** There is none if the viewpoint has nothing to draw. A bitmap that does not decode is left out. */
  static async of(
    context: ViewerContext,
    camera: Camera,
    viewpoint: BcfViewpoint,
    frame: ModelFrame,
  ) {
    const lines = viewpoint.lines?.slice(0, most.lines) ?? [];
    const bitmaps = viewpoint.bitmaps?.slice(0, most.bitmaps) ?? [];
    if (lines.length + bitmaps.length === 0) return undefined;
    const ends = lines.map(({ start_point, end_point }): [Vec3, Vec3] => [
      frame.pointInViewer(start_point),
      frame.pointInViewer(end_point),
    ]);
    const decoded = await Promise.allSettled(
      bitmaps.map((bitmap) => picture(inMetres(bitmap, context), frame)),
    );
    const pictures = decoded.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : []));
    return new Markup(context, camera, ends, pictures, { lines, bitmaps });
  }

  show(): void {
    this.context.container.after(this.#layer);
    this.draw();
  }

  remove(): void {
    this.#layer.remove();
  }

  draw(): void {
    const { state } = this.camera;
    if (!state) return;
    const forward = unit(minus(state.target, state.eye));
    const depthOf = (point: Vec3) =>
      state.projection === 'perspective' ? dot(minus(point, state.eye), forward) : 1;
    const segments = this.lines.flatMap(([from, to]) => {
      const start = this.#project(pastNear(from, to, depthOf));
      const end = this.#project(pastNear(to, from, depthOf));
      return start && end ? [`M${start.join()}L${end.join()}`] : [];
    });
    this.#path.setAttribute('d', segments.join(''));
    for (const each of this.pictures) this.#place(each, depthOf);
  }

  #project(point: Vec3): [number, number] | undefined {
    const [x = NaN, y = NaN] = this.context.view?.project(flatten(point)) ?? [];
    return Number.isFinite(x + y) ? [x, y] : undefined;
  }

  /** A place on the screen times its depth is linear across a flat picture, so three corners give its matrix. */
  #place({ canvas, corners }: Picture, depthOf: (point: Vec3) => number): void {
    const [origin, right, below] = corners.map((corner): Vec3 | undefined => {
      const [at, depth] = [this.#project(corner), depthOf(corner)];
      return at && [at[0] * depth, at[1] * depth, depth];
    });
    canvas.hidden = !origin || !right || !below;
    if (!origin || !right || !below) return;
    const column = ([x, y, w]: Vec3, pixels = 1) => [x / pixels, y / pixels, 0, w / pixels];
    const matrix = [
      ...column(minus(right, origin), canvas.width),
      ...column(minus(below, origin), canvas.height),
      ...[0, 0, 1, 0],
      ...column(origin),
    ];
    canvas.style.transform = `matrix3d(${matrix.join()})`;
  }
}

/** Moves a point that is too near along the line to `other`. */
function pastNear(point: Vec3, other: Vec3, depthOf: (point: Vec3) => number): Vec3 {
  const [from, to] = [depthOf(point), depthOf(other)];
  if (from >= nearMetres || to <= nearMetres) return point;
  return along(point, minus(other, point), (nearMetres - from) / (to - from));
}

/** Some tools give the height in millimetres, as the official test case does. */
function inMetres(bitmap: BcfBitmap, context: ViewerContext): BcfBitmap {
  const box = toBox(context.view?.bounds());
  const size = box ? Math.hypot(...minus(box.max, box.min)) : Infinity;
  return bitmap.height > size * mostBitmapShare
    ? { ...bitmap, height: bitmap.height / 1000 }
    : bitmap;
}

async function picture(bitmap: BcfBitmap, frame: ModelFrame): Promise<Picture> {
  const file = new Blob([fromBase64(bitmap.bitmap_data ?? '')]);
  const image = await createImageBitmap(file, {
    resizeHeight: bitmapPixels,
    resizeQuality: 'high',
  });
  const { width, height } = image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0);
  image.close();
  const up = frame.directionInViewer(bitmap.up);
  const right = unit(cross(up, frame.directionInViewer(bitmap.normal)));
  const widthMetres = (bitmap.height * width) / height;
  const top = along(frame.pointInViewer(bitmap.location), up, bitmap.height / 2);
  const topLeft = along(top, right, -widthMetres / 2);
  const corners: Picture['corners'] = [
    topLeft,
    along(topLeft, right, widthMetres),
    along(topLeft, up, -bitmap.height),
  ];
  flatten(...corners);
  return { canvas, corners };
}
