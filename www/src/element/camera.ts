import type { View } from '../view/backend.js';
import type { Cause } from './cause.js';
import { type Box, flatten, vec3, type Vec3 } from './space.js';
import type { ViewerContext } from './viewer-context.js';

export type Projection = 'perspective' | 'orthographic';

/** What a drag does: turn about the point under the cursor, slide the view, or look around in the first person. */
export type Navigation = 'orbit' | 'pan' | 'walk';

export interface CameraState {
  eye: Vec3;
  target: Vec3;
  /** The vertical angle of view, in degrees. An orthographic view is as high as this angle spans at the target. */
  fieldOfView: number;
  projection: Projection;
}

export interface MoveOptions extends Cause {
  /** By default only a user's moves are animated, and not for those who prefer reduced motion. */
  animate?: boolean;
}

const sides = {
  top: [0, 0, 1],
  bottom: [0, 0, -1],
  south: [0, -1, 0],
  north: [0, 1, 0],
  east: [1, 0, 0],
  west: [-1, 0, 0],
} as const;

/** A side from which to look. North is +Y. */
export type Side = keyof typeof sides;

/** The viewer's camera. Until a model is open it has no state, and its methods do nothing. */
export class Camera {
  readonly #context: ViewerContext;
  #navigation: Navigation = 'orbit';

  /** @internal */
  constructor(context: ViewerContext) {
    this.#context = context;
  }

  /** Where it is and what it looks at. */
  get state(): CameraState | undefined {
    const view = this.#context.view;
    if (!view) return undefined;
    const numbers = view.camera();
    return {
      eye: vec3(numbers),
      target: vec3(numbers, 3),
      fieldOfView: numbers[6] ?? NaN,
      projection: view.projection,
    };
  }

  /** The direction of view in degrees. An azimuth of 0 is a view from the south, and 90 from the east; an elevation of 90 is from above. */
  get orientation(): { azimuth: number; elevation: number } {
    const [azimuth = 0, elevation = 0] = this.#context.view?.orientation() ?? [];
    return { azimuth, elevation };
  }

  /** What a drag does. */
  get navigation(): Navigation {
    return this.#navigation;
  }

  /** Changes the parts of the state that are given. */
  set(change: Partial<CameraState>, options?: MoveOptions): void {
    const now = this.state;
    if (!now) return;
    const {
      eye = now.eye,
      target = now.target,
      fieldOfView = now.fieldOfView,
      projection,
    } = change;
    const numbers = Float64Array.of(...flatten(eye, target), fieldOfView);
    this.#move(options, (view, animate) => {
      if (projection) view.projection = projection;
      if (change.eye ?? change.target ?? change.fieldOfView) view.setCamera(numbers, animate);
    });
  }

  /** Frames a box, or all that is visible. */
  fit(box?: Box, options?: MoveOptions): void {
    if (this.#navigation === 'walk') this.navigate('orbit', options);
    this.#move(options, (view, animate) => view.fit(box && flatten(box.min, box.max), animate));
  }

  /** Frames the model from a side, or from any direction that points from the model to the eye. */
  lookFrom(side: Side | Vec3, options?: MoveOptions): void {
    const [x, y, z] = vec3(flatten(typeof side === 'string' ? sides[side] : side));
    this.navigate('orbit', options);
    this.#move(options, (view, animate) => view.lookFrom(x, y, z, animate));
  }

  /** Cuts at a height and looks straight down on `box`, orthographically. This replaces the section planes. */
  showPlan(cutHeight: number, box?: Box, options?: MoveOptions): void {
    this.navigate('pan', options);
    this.#move(options, (view, animate) =>
      view.showPlan(box && flatten(box.min, box.max), cutHeight, animate),
    );
    this.#context.changed('sections', options);
  }

  /** Says how many pixels at the view's right lie under a panel, so that later fits frame into the rest. */
  setCovered({ right }: { right: number }): void {
    this.#context.view?.setCovered(right);
  }

  /** Sets what a drag does, without moving the camera. */
  navigate(navigation: Navigation, cause?: Cause): void {
    if (navigation === this.#navigation) return;
    this.#navigation = navigation;
    this.#context.changed('navigation', cause);
  }

  /** Stands at eye height on the floor at a point of the window, or in the middle of the model. */
  startWalk(at?: { clientX: number; clientY: number }, cause?: Cause): void {
    const [x, y] = at ? this.#context.toView(at.clientX, at.clientY) : [];
    this.navigate('walk', cause);
    this.#move(cause, (view) => view.beginWalk(x, y));
  }

  /** Walks by these metres. It follows floors and stairs when `up` is 0. */
  walk(forward: number, right = 0, up = 0, cause?: Cause): void {
    this.#move(cause, (view) => view.walk(forward, right, up));
  }

  #move(options: MoveOptions = {}, move: (view: View, animate: boolean) => void): void {
    if (!this.#context.view) return;
    const animate =
      options.animate ?? (options.user === true && !matchMedia('(prefers-reduced-motion)').matches);
    this.#context.update((view) => move(view, animate));
    this.#context.emit('camera-change', {}, options);
  }
}
