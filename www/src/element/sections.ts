import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { View } from '../view/backend.js';
import type { Cause } from './cause.js';
import { type Box, flatten, groups, toBox, vec3, type Vec3 } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** A plane that cuts the models. The side that the normal points to is cut away. */
export interface SectionPlane {
  point: Vec3;
  normal: Vec3;
}

/** Where a plane or a face of the box can be gripped, in the window's coordinates. */
export interface SectionHandle {
  /** 0 to 5 for the planes; 6 to 11 for the box's faces -X, +X, -Y, +Y, -Z and +Z. */
  index: number;
  clientX: number;
  clientY: number;
  /** Where its normal points on screen: a unit vector. */
  direction: readonly [number, number];
}

/** @internal */
export const mostPlanes = 6;

/** What cuts the models: up to six planes and one box. The cuts are drawn filled. */
export class Sections {
  readonly #context: ViewerContext;

  /** @internal */
  constructor(context: ViewerContext) {
    this.#context = context;
  }

  get planes(): SectionPlane[] {
    const planes = groups(this.#context.view?.sectionPlanes() ?? [], 6);
    return planes.map((plane) => ({ point: vec3(plane), normal: vec3(plane, 3) }));
  }

  get box(): Box | undefined {
    return toBox(this.#context.view?.sectionBox());
  }

  /** Replaces the planes. */
  setPlanes(planes: readonly SectionPlane[], cause?: Cause): void {
    if (planes.length > mostPlanes)
      throw new OrielError('invalid', message('too-many-planes', { limit: mostPlanes }));
    const numbers = flatten(...planes.flatMap(({ point, normal }) => [point, normal]));
    this.#change(cause, (view) => view.setSectionPlanes(numbers));
  }

  /** Cuts away all that is outside a box. `undefined` removes the box. */
  setBox(box: Box | undefined, cause?: Cause): void {
    this.#change(cause, (view) => view.setSectionBox(box && flatten(box.min, box.max)));
  }

  /** Removes the planes and the box. */
  clear(cause?: Cause): void {
    this.#change(cause, (view) => {
      view.setSectionPlanes(flatten());
      view.setSectionBox(undefined);
    });
  }

  /** Where each plane and each face of the box can be gripped. */
  handles(): SectionHandle[] {
    return groups(this.#context.view?.sectionHandles() ?? [], 5).map(
      ([index = 0, x = 0, y = 0, dx = 0, dy = 0]) => {
        const [clientX, clientY] = this.#context.toClient(x, y);
        return { index, clientX, clientY, direction: [dx, dy] };
      },
    );
  }

  /** The edges of the planes and the box, as line segments `[x1, y1, x2, y2]` in the window's coordinates. */
  outlines(): [number, number, number, number][] {
    return this.#context.segmentsToClient(this.#context.view?.sectionOutlines());
  }

  /** Moves a handle along its normal, following a pointer that has moved by this many pixels. */
  drag(index: number, dx: number, dy: number, cause?: Cause): void {
    this.#change(cause, (view) => view.dragSection(index, dx, dy));
  }

  /** Moves a handle along its normal. */
  move(index: number, metres: number, cause?: Cause): void {
    this.#change(cause, (view) => view.moveSection(index, metres));
  }

  #change(cause: Cause | undefined, change: (view: View) => void): void {
    this.#context.update(change);
    this.#context.changed('sections', cause);
  }
}
