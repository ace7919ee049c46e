import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { View, ViewModule } from '../view/backend.js';
import type { Hit } from './model.js';
import type { OpenModel } from './open-model.js';
import { flatten, groups, vec3, type Vec3 } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** Picking and measuring. Positions on screen are in the window's coordinates, as in pointer events. */
export class Measuring {
  readonly #context: ViewerContext<OpenModel>;

  /** @internal */
  constructor(context: ViewerContext<OpenModel>) {
    this.#context = context;
  }

  /** What is drawn at a point of the window. */
  pick(clientX: number, clientY: number): Hit | undefined {
    return this.#hit(this.#context.view?.pick(...this.#context.toView(clientX, clientY)));
  }

  /** As `pick`, but the point moves to a vertex or an edge within `radius` pixels. */
  snap(clientX: number, clientY: number, radius = 12): Hit | undefined {
    return this.#hit(this.#context.view?.snap(...this.#context.toView(clientX, clientY), radius));
  }

  /** The whole flat face at a point: its area in square metres, and its outline as pairs of points. */
  face(clientX: number, clientY: number): { area: number; outline: Vec3[] } | undefined {
    const face = this.#context.view?.faceAt(...this.#context.toView(clientX, clientY));
    return (
      face && { area: face.area, outline: groups(face.outline, 3).map((point) => vec3(point)) }
    );
  }

  /** Where a point is in the window, unless it is behind the camera. */
  project(point: Vec3): { clientX: number; clientY: number } | undefined {
    const [x = NaN, y = NaN] = this.#context.view?.project(flatten(point)) ?? [];
    const [clientX, clientY] = this.#context.toClient(x, y);
    return Number.isFinite(x) ? { clientX, clientY } : undefined;
  }

  /** The distance in metres. `parts` are along X, Y and Z. */
  distance(from: Vec3, to: Vec3): { length: number; parts: Vec3 } {
    const numbers = this.#wasm.measureDistance(flatten(from, to));
    return { length: numbers[0] ?? NaN, parts: vec3(numbers, 1) };
  }

  /** The angle at `apex`, in degrees. */
  angle(from: Vec3, apex: Vec3, to: Vec3): number {
    return this.#wasm.measureAngle(flatten(from, apex, to));
  }

  /** The area and the perimeter of a polygon, in square metres and metres. */
  area(corners: readonly Vec3[]): { area: number; perimeter: number } {
    const [area = NaN, perimeter = NaN] = this.#wasm.measureArea(flatten(...corners));
    return { area, perimeter };
  }

  get #wasm(): ViewModule['wasm'] {
    if (!this.#context.surface) throw new OrielError('invalid', message('nothing-to-measure'));
    return this.#context.surface.module.wasm;
  }

  #hit(hit: ReturnType<View['pick']>): Hit | undefined {
    const model = this.#context.models.find(({ handle }) => handle === hit?.model);
    return hit && model && { ...hit, model };
  }
}
