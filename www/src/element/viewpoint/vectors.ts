// The little vector arithmetic that viewpoints need, and their way between two systems of coordinates.
import type { BcfVector } from '../../analysis/types.js';
import { flatten, transform, type Vec3 } from '../space.js';

/** The point that lies `distance` along a direction from `from`. */
export function along(from: Vec3, direction: Vec3, distance: number): Vec3 {
  const step = (axis: 0 | 1 | 2) => from[axis] + direction[axis] * distance;
  return [step(0), step(1), step(2)];
}

export const minus = (a: Vec3, b: Vec3) => along(a, b, -1);

export const dot = (a: Vec3, b: Vec3) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export const unit = (vector: Vec3) => along([0, 0, 0], vector, 1 / Math.hypot(...vector));

/** The coordinates of one model, which are those of a viewpoint, and the viewer's. */
export class ModelFrame {
  readonly #modelFromViewer: DOMMatrixReadOnly;

  constructor(private readonly viewerFromModel: DOMMatrixReadOnly) {
    this.#modelFromViewer = viewerFromModel.inverse();
  }

  /** It throws unless the point has three finite numbers. */
  pointInViewer(point: BcfVector): Vec3 {
    return checked(transform(this.viewerFromModel, fromBcf(point)));
  }

  /** It is of unit length. It throws if the direction has no length. */
  directionInViewer(direction: BcfVector): Vec3 {
    return checked(turned(this.viewerFromModel, fromBcf(direction)));
  }

  pointInModel(point: Vec3): BcfVector {
    return toBcf(transform(this.#modelFromViewer, point));
  }

  directionInModel(direction: Vec3): BcfVector {
    return toBcf(turned(this.#modelFromViewer, direction));
  }
}

function turned(matrix: DOMMatrixReadOnly, [x, y, z]: Vec3): Vec3 {
  const result = matrix.transformPoint({ x, y, z, w: 0 });
  return unit([result.x, result.y, result.z]);
}

function fromBcf(vector: BcfVector | undefined): Vec3 {
  return [vector?.x ?? NaN, vector?.y ?? NaN, vector?.z ?? NaN];
}

function toBcf([x, y, z]: Vec3): BcfVector {
  return { x, y, z };
}

function checked(vector: Vec3): Vec3 {
  flatten(vector);
  return vector;
}
