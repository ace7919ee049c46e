// Points and boxes: metres, Z up, in the coordinates of the first model that was opened.
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';

export type Vec3 = readonly [number, number, number];

export interface Box {
  min: Vec3;
  max: Vec3;
}

/** The three numbers from `start` on. */
export function vec3(numbers: ArrayLike<number>, start = 0): Vec3 {
  return [numbers[start] ?? NaN, numbers[start + 1] ?? NaN, numbers[start + 2] ?? NaN];
}

export function toBox(bounds: Float64Array | undefined): Box | undefined {
  return bounds && { min: vec3(bounds), max: vec3(bounds, 3) };
}

/** The numbers of some points, for the view. This is where a page's numbers are checked. */
export function flatten(...points: readonly Vec3[]): Float64Array {
  if (!points.every((point) => point?.length === 3 && point.every(Number.isFinite))) {
    throw new OrielError('invalid', message('invalid-point'));
  }
  return Float64Array.from(points.flat());
}

/** The box around those of the boxes that are there. */
export function union(boxes: readonly (Box | undefined)[]): Box | undefined {
  const present = boxes.filter((box) => box !== undefined);
  const corner = (side: keyof Box) =>
    vec3([0, 1, 2].map((axis) => Math[side](...present.map((box) => box[side][axis] ?? NaN))));
  return present.length > 0 ? { min: corner('min'), max: corner('max') } : undefined;
}

export function centre({ min, max }: Box): Vec3 {
  return [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
}

export function transform(matrix: DOMMatrixReadOnly, [x, y, z]: Vec3): Vec3 {
  const point = matrix.transformPoint({ x, y, z });
  return [point.x, point.y, point.z];
}

/** Splits a flat list into rows of `size` numbers. */
export function groups(numbers: ArrayLike<number>, size: number): number[][] {
  const all = Array.from(numbers);
  return Array.from({ length: all.length / size }, (_, i) => all.slice(i * size, (i + 1) * size));
}
