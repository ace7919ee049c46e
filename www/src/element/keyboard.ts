// Keys on the focused view.
import type { Camera } from './camera.js';
import type { PointerActions } from './pointer.js';
import type { ViewerContext } from './viewer-context.js';

const user = { user: true };
const stepPixels = 30;
const metresPerSecond = 2.5;

const arrows: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const zooms: Record<string, number> = { '+': 1.25, '=': 1.25, '-': 0.8 };

/** Forward, right and up, by the key's place on the keyboard. */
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
    const { clientWidth, clientHeight } = this.context.container;
    const middle = [clientWidth / 2, clientHeight / 2] as const;
    const [arrow, zoom, navigation] = [arrows[key], zooms[key], this.camera.navigation];
    if (key === 'Enter') this.actions.onClick(...this.context.toClient(...middle), shiftKey);
    else if (key === 'Home') this.camera.fit(undefined, user);
    else if (navigation === 'walk' && code in strides) this.#hold(code);
    else if (arrow ?? zoom) {
      const [dx, dy] = [(arrow?.[0] ?? 0) * stepPixels, (arrow?.[1] ?? 0) * stepPixels];
      this.context.update((view) => {
        if (navigation === 'walk') return view.look(-dx, 0);
        view.beginDrag(...middle);
        if (zoom) view.zoom(...middle, zoom);
        else if (shiftKey || navigation === 'pan') view.pan(dx, dy);
        else view.orbit(dx, dy);
      });
      this.context.emit('camera-change', {}, user);
    } else return false;
    return true;
  }

  #hold(code: string): void {
    this.#held.add(code);
    // The first step is taken at once, so that the briefest press moves.
    if (!this.#striding) this.#stride(performance.now() - 50);
  }

  #stride(since: number): void {
    this.#striding = this.#held.size > 0 && this.camera.navigation === 'walk';
    if (!this.#striding) return;
    const now = performance.now();
    const metres = (Math.min(now - since, 200) / 1000) * metresPerSecond * (this.#running ? 3 : 1);
    const along = (axis: number) =>
      [...this.#held].reduce((sum, code) => sum + (strides[code]?.[axis] ?? 0), 0);
    this.camera.walk(along(0) * metres, along(1) * metres, along(2) * metres, user);
    requestAnimationFrame(() => this.#stride(now));
  }
}
