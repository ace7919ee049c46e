// Mouse, pen and touch on the view.
import type { View } from '../view/backend.js';
import type { Camera } from './camera.js';
import type { ViewerContext } from './viewer-context.js';

export interface PointerActions {
  /** Whether plain wheel and vertical swipes belong to the page, until the user turns to the viewer. */
  yieldsToPage(): boolean;
  onYield(): void;
  onClick(clientX: number, clientY: number, extend: boolean): void;
  onDoubleClick(clientX: number, clientY: number): void;
}

type Position = [number, number];

const user = { user: true };
/** How far a click may slip, in pixels. */
const slack = { mouse: 4, touch: 10 };
const metresPerPixel = 0.02;

export class PointerControls {
  readonly #pointers = new Map<number, Position>();
  #dragging = false;
  /** From a press on the view until the mouse leaves it. */
  #engaged = false;

  constructor(
    private readonly context: ViewerContext,
    private readonly camera: Camera,
    private readonly actions: PointerActions,
  ) {
    const target = context.container;
    target.addEventListener('pointerdown', (event) => this.#press(event));
    target.addEventListener('pointermove', (event) => this.#move(event));
    target.addEventListener('pointerup', (event) => this.#lift(event));
    target.addEventListener('pointercancel', (event) => this.#pointers.delete(event.pointerId));
    target.addEventListener('pointerleave', () => (this.#engaged = false));
    target.addEventListener('wheel', (event) => this.#wheel(event), { passive: false });
    target.addEventListener('touchmove', (event) => this.#claimTouch(event), { passive: false });
    target.addEventListener('dblclick', (event) =>
      actions.onDoubleClick(event.clientX, event.clientY),
    );
    target.addEventListener('contextmenu', (event) => event.preventDefault());
  }

  #press(event: PointerEvent): void {
    if (this.#pointers.size === 0) this.#dragging = false;
    this.#engaged = true;
    this.#pointers.set(event.pointerId, this.context.toView(event.clientX, event.clientY));
    this.context.container.setPointerCapture(event.pointerId);
    if (this.#pointers.size > 1) this.#beginDrag();
  }

  #beginDrag(): void {
    this.#dragging = true;
    if (this.camera.navigation !== 'walk') this.context.view?.beginDrag(...this.#spread().middle);
  }

  #move(event: PointerEvent): void {
    const last = this.#pointers.get(event.pointerId);
    if (!last) return;
    const position = this.context.toView(event.clientX, event.clientY);
    if (!this.#dragging) {
      const moved = Math.hypot(position[0] - last[0], position[1] - last[1]);
      if (moved < (event.pointerType === 'touch' ? slack.touch : slack.mouse)) return;
      this.#beginDrag();
    }
    const before = this.#spread();
    this.#pointers.set(event.pointerId, position);
    const after = this.#spread();
    const [dx, dy] = [after.middle[0] - before.middle[0], after.middle[1] - before.middle[1]];
    const pans = this.#pointers.size > 1 || event.shiftKey || (event.buttons & 6) !== 0;
    this.#navigate((view) => {
      if (this.camera.navigation !== 'walk') {
        if (pans || this.camera.navigation === 'pan') view.pan(dx, dy);
        else view.orbit(dx, dy);
        if (before.radius > 0 && after.radius > 0)
          view.zoom(...after.middle, after.radius / before.radius);
      } else if (pans)
        view.walk(2 * (after.radius - before.radius) * metresPerPixel, -dx * metresPerPixel, 0);
      else view.look(dx, dy);
    });
  }

  #lift(event: PointerEvent): void {
    if (!this.#pointers.delete(event.pointerId) || this.#dragging || event.button !== 0) return;
    this.actions.onClick(
      event.clientX,
      event.clientY,
      event.shiftKey || event.ctrlKey || event.metaKey,
    );
  }

  #wheel(event: WheelEvent): void {
    if (!this.context.view) return;
    if (!this.#engaged && !event.ctrlKey && !event.metaKey && this.actions.yieldsToPage())
      return this.actions.onYield();
    event.preventDefault();
    const pixels = event.deltaY * ([1, 33, 400][event.deltaMode] ?? 1);
    // A trackpad's pinch comes as small wheel steps with the Ctrl key down.
    const steps = Math.max(
      -300,
      Math.min(event.ctrlKey && Math.abs(pixels) < 40 ? 6 * pixels : pixels, 300),
    );
    this.#navigate((view) => {
      if (this.camera.navigation === 'walk') view.walk(-steps / 200, 0, 0);
      else view.zoom(...this.context.toView(event.clientX, event.clientY), Math.exp(-steps / 600));
    });
  }

  /** The style sheet lets one finger scroll the page up and down. This takes that back where it is not wanted. */
  #claimTouch(event: TouchEvent): void {
    if (event.cancelable && (event.touches.length > 1 || !this.actions.yieldsToPage()))
      event.preventDefault();
  }

  #navigate(move: (view: View) => void): void {
    this.context.update(move);
    this.context.emit('camera-change', {}, user);
  }

  /** The pointers' midpoint, and their distance from it. */
  #spread(): { middle: Position; radius: number } {
    const [a = [0, 0], b = a] = this.#pointers.values();
    return {
      middle: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2],
      radius: Math.hypot(a[0] - b[0], a[1] - b[1]) / 2,
    };
  }
}

/** Whether scrolling over `element` could move anything else. In a frame there is no knowing, so it may. */
export function pageScrolls(element: Element): boolean {
  if (window.top !== window) return true;
  const root = document.scrollingElement;
  for (let node: Element | null = element; node; node = parentOf(node)) {
    const overflows = node.scrollHeight > node.clientHeight + 1;
    if (overflows && (node === root || /auto|scroll/.test(getComputedStyle(node).overflowY)))
      return true;
  }
  return false;
}

function parentOf(node: Element): Element | null {
  return (
    node.assignedSlot ??
    (node.parentNode instanceof ShadowRoot ? node.parentNode.host : node.parentElement)
  );
}
