// Mouse, pen and touch on the view.
import type { View } from '../view/backend.js';
import type { Camera } from './camera.js';
import type { ViewerContext } from './viewer-context.js';

/** What the viewer does with a gesture that does not move the camera. */
export interface PointerActions {
  /** Whether plain wheel and vertical swipes belong to the page, until the user turns to the viewer. */
  yieldsToPage(): boolean;
  /** The wheel was left to the page. */
  onYield(): void;
  onClick(clientX: number, clientY: number, mode: 'replace' | 'toggle'): void;
  onDoubleClick(clientX: number, clientY: number): void;
}

type Position = [number, number];

const user = { user: true };
/** How far a click may slip, in pixels. */
const slack = { mouse: 4, touch: 10 };
/** How far a drag of two fingers walks. */
const metresPerPixel = 0.02;
/** The right and the middle button, as bits of `buttons`. */
const panButtons = 0b110;

/** The pixels in each unit that a wheel event can have: pixels, lines and pages. */
const wheelUnitPixels = [1, 33, 400];
/** One event counts for no more than this, or a fast wheel would jump through the model. */
const mostWheelPixels = 300;
/** A trackpad's pinch comes as wheel events with the Ctrl key down, in steps that are too small. */
const pinch = { largestPixels: 40, gain: 6 };
const wheelPixelsPerMetre = 200;
/** This much of the wheel zooms by a factor of e. */
const wheelPixelsPerZoom = 600;

/** Moves the camera by drags, pinches and the wheel, and reports clicks. */
export class PointerControls {
  readonly #pointers = new Map<number, Position>();
  #dragging = false;
  /** True from a press on the view until the mouse leaves it. */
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
    const dx = after.middle[0] - before.middle[0];
    const dy = after.middle[1] - before.middle[1];
    const pans = this.#pointers.size > 1 || event.shiftKey || (event.buttons & panButtons) !== 0;
    this.#navigate((view) => {
      if (this.camera.navigation === 'walk') {
        const pinched = 2 * (after.radius - before.radius);
        if (pans) view.walk(pinched * metresPerPixel, -dx * metresPerPixel, 0);
        else view.look(dx, dy);
        return;
      }
      if (pans || this.camera.navigation === 'pan') view.pan(dx, dy);
      else view.orbit(dx, dy);
      if (before.radius > 0 && after.radius > 0)
        view.zoom(...after.middle, after.radius / before.radius);
    });
  }

  #lift(event: PointerEvent): void {
    if (!this.#pointers.delete(event.pointerId) || this.#dragging || event.button !== 0) return;
    const toggles = event.shiftKey || event.ctrlKey || event.metaKey;
    this.actions.onClick(event.clientX, event.clientY, toggles ? 'toggle' : 'replace');
  }

  #wheel(event: WheelEvent): void {
    if (!this.context.view) return;
    if (!this.#engaged && !event.ctrlKey && !event.metaKey && this.actions.yieldsToPage())
      return this.actions.onYield();
    event.preventDefault();
    const pixels = wheelPixels(event);
    this.#navigate((view) => {
      if (this.camera.navigation === 'walk') view.walk(-pixels / wheelPixelsPerMetre, 0, 0);
      else
        view.zoom(
          ...this.context.toView(event.clientX, event.clientY),
          Math.exp(-pixels / wheelPixelsPerZoom),
        );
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

function wheelPixels({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  let pixels = deltaY * (wheelUnitPixels[deltaMode] ?? 1);
  if (ctrlKey && Math.abs(pixels) < pinch.largestPixels) pixels *= pinch.gain;
  return Math.max(-mostWheelPixels, Math.min(pixels, mostWheelPixels));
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
