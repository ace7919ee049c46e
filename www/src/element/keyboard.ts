// Keys on the focused view.
import type { View } from '../view/backend.js';
import type { Camera } from './camera.js';
import type { PointerActions } from './pointer.js';
import type { ViewerContext } from './viewer-context.js';

const user = { user: true };
const stepPixels = 30;
const metresPerSecond = { walking: 2.5, running: 7.5 };
/** The first frame of a stride counts as this long, and no frame as longer than that. */
const frameMilliseconds = { first: 50, most: 200 };

const arrows: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const zooms: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** How each key walks: forward, right and up. They go by position, whatever the layout. */
const strides: Record<string, [number, number, number]> = {
  KeyW: [1, 0, 0],
  ArrowUp: [1, 0, 0],
  KeyS: [-1, 0, 0],
  ArrowDown: [-1, 0, 0],
  KeyA: [0, -1, 0],
  KeyD: [0, 1, 0],
  KeyE: [0, 0, 1],
  KeyQ: [0, 0, -1],
};

/** Moves the camera and selects by keys, while the view has the focus. */
export class KeyboardControls {
  readonly #held = new Set<string>();
  #running = false;
  #striding = false;

  constructor(
    private readonly context: ViewerContext,
    private readonly camera: Camera,
    private readonly actions: Pick<PointerActions, 'onClick'>,
  ) {
    const target = context.container;
    target.addEventListener('keydown', (event) => {
      this.#running = event.shiftKey;
      if (event.ctrlKey || event.metaKey || event.altKey || context.models.length === 0) return;
      if (this.#handle(event)) event.preventDefault();
    });
    target.addEventListener('keyup', (event) => {
      this.#running = event.shiftKey;
      this.#held.delete(event.code);
    });
    target.addEventListener('blur', () => this.#held.clear());
  }

  /** Returns whether the key is one of the view's. */
  #handle({ key, code, shiftKey }: KeyboardEvent): boolean {
    const isWalking = this.camera.navigation === 'walk';
    const arrow = arrows[key];
    const zoom = zooms[key];
    if (key === 'Enter') {
      const [clientX, clientY] = this.context.toClient(...this.#middle);
      this.actions.onClick(clientX, clientY, shiftKey ? 'toggle' : 'replace');
    } else if (key === 'Home') {
      this.camera.fit(undefined, user);
    } else if (isWalking && code in strides) {
      this.#hold(code);
    } else if (arrow) {
      const dx = arrow[0] * stepPixels;
      const dy = arrow[1] * stepPixels;
      this.#moveCamera((view) => {
        if (isWalking) view.look(-dx, 0);
        else if (shiftKey || this.camera.navigation === 'pan') view.pan(dx, dy);
        else view.orbit(dx, dy);
      });
    } else if (zoom) {
      if (!isWalking) this.#moveCamera((view) => view.zoom(...this.#middle, zoom));
    } else {
      return false;
    }
    return true;
  }

  get #middle(): [number, number] {
    const { clientWidth, clientHeight } = this.context.container;
    return [clientWidth / 2, clientHeight / 2];
  }

  /** A key acts like a short drag from the middle of the view. */
  #moveCamera(move: (view: View) => void): void {
    this.context.update((view) => {
      if (this.camera.navigation !== 'walk') view.beginDrag(...this.#middle);
      move(view);
    });
    this.context.emit('camera-change', {}, user);
  }

  #hold(code: string): void {
    this.#held.add(code);
    // The first step is taken at once, so that the briefest press moves.
    if (!this.#striding) this.#stride(performance.now() - frameMilliseconds.first);
  }

  #stride(since: number): void {
    this.#striding = this.#held.size > 0 && this.camera.navigation === 'walk';
    if (!this.#striding) return;
    const now = performance.now();
    const seconds = Math.min(now - since, frameMilliseconds.most) / 1000;
    const metres = seconds * (this.#running ? metresPerSecond.running : metresPerSecond.walking);
    const along = (axis: number) =>
      [...this.#held].reduce((sum, code) => sum + (strides[code]?.[axis] ?? 0), 0);
    this.camera.walk(along(0) * metres, along(1) * metres, along(2) * metres, user);
    requestAnimationFrame(() => this.#stride(now));
  }
}
