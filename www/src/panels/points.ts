// The little geometry that the tools do with the viewer's points and boxes.
import type { Box, Vec3 } from '../api.js';

/** The mean of some points. */
export function mean(points: readonly Vec3[]): Vec3 {
  const along = (axis: 0 | 1 | 2) =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [along(0), along(1), along(2)];
}

export function moved([x, y, z]: Vec3, [dx, dy, dz]: Vec3, metres: number): Vec3 {
  return [x + dx * metres, y + dy * metres, z + dz * metres];
}

export function grown({ min, max }: Box, metres: number): Box {
  return { min: moved(min, [1, 1, 1], -metres), max: moved(max, [1, 1, 1], metres) };
}

export function transformed(matrix: DOMMatrixReadOnly, [x, y, z]: Vec3): Vec3 {
  const point = matrix.transformPoint({ x, y, z });
  return [point.x, point.y, point.z];
}
