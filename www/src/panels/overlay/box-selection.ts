// Selecting by a rectangle. As in CAD, a drag to the right takes what is inside, and one to the left also what it touches.
import { ref } from 'lit/directives/ref.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import { type Inspector, user } from '../inspector.js';
import { viewRectangle } from './view-events.js';

type Point = readonly [x: number, y: number];

const keyStepPixels = 24;
const keyDirections: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export class BoxSelection {
  isActive = false;
  /** In the window's coordinates. */
  #box: { from: Point; to: Point } | undefined;

  constructor(private readonly inspector: Inspector) {}

  setActive(isActive: boolean): void {
    this.isActive = isActive;
    this.#box = undefined;
    if (!isActive) this.inspector.viewer.focus({ preventScroll: true });
    this.inspector.say(isActive ? text('box.hint') : '');
  }

  render() {
    if (!this.isActive) return nothing;
    return html`<div
        class="box-catcher"
        tabindex="0"
        role="application"
        aria-label=${text('box.keys')}
        ${ref(takeFocus)}
        @pointerdown=${(event: PointerEvent) => this.#begin(event)}
        @pointermove=${(event: PointerEvent) => event.buttons !== 0 && this.#stretch([event.clientX, event.clientY])}
        @pointerup=${(event: PointerEvent) => this.#finish(event)}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
      ></div>
      ${this.#rectangle()}`;
  }

  #rectangle() {
    if (!this.#box) return nothing;
    const { left, top, width, height } = rectangleOf(this.#box);
    return html`<div class="in-window">
      <div
        class="box ${reachOf(this.#box)}"
        .style=${`translate: ${left}px ${top}px; width: ${width}px; height: ${height}px`}
      ></div>
    </div>`;
  }

  #begin(event: PointerEvent): void {
    (event.target as Element).setPointerCapture(event.pointerId);
    const point: Point = [event.clientX, event.clientY];
    this.#box = { from: point, to: point };
  }

  #stretch(to: Point): void {
    if (this.#box) this.#box = { ...this.#box, to };
    this.inspector.updateOverlay();
  }

  #finish({ shiftKey, ctrlKey, metaKey }: PointerEvent | KeyboardEvent): void {
    const { viewer } = this.inspector;
    const box = this.#box;
    this.setActive(false);
    if (!box) return;
    const mode = shiftKey || ctrlKey || metaKey ? 'add' : 'replace';
    this.inspector.run(
      viewer.select(viewer.measure.elementsIn(rectangleOf(box), reachOf(box)), { ...user, mode }),
    );
  }

  /** The arrow keys pull a corner away from the middle of the view, and the opposite corner goes the other way. */
  #onKey(event: KeyboardEvent): void {
    const direction = keyDirections[event.key];
    if (event.key === 'Enter') this.#finish(event);
    if (!direction) return;
    event.preventDefault();
    const { left, top, width, height } = viewRectangle(this.inspector.viewer);
    const middle: Point = [left + width / 2, top + height / 2];
    const { from, to } = this.#box ?? { from: middle, to: middle };
    const [dx, dy] = [direction[0] * keyStepPixels, direction[1] * keyStepPixels];
    this.#box = { from: [from[0] - dx, from[1] - dy], to };
    this.#stretch([to[0] + dx, to[1] + dy]);
  }
}

function rectangleOf({ from, to }: { from: Point; to: Point }): DOMRect {
  const [left, top] = [Math.min(from[0], to[0]), Math.min(from[1], to[1])];
  return new DOMRect(left, top, Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]));
}

function reachOf({ from, to }: { from: Point; to: Point }) {
  return to[0] < from[0] ? 'touching' : 'inside';
}

/** An element can take the focus only once it is in the document. */
function takeFocus(element: Element | undefined): void {
  if (element instanceof HTMLElement) queueMicrotask(() => element.focus({ preventScroll: true }));
}
