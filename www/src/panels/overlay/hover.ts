// Shows the edges of the element under the mouse. They are drawn over the view, so it needs no new frame.
import { html, nothing } from 'lit/html.js';
import type { Inspector } from '../inspector.js';
import { isOnView } from './view-events.js';

/** The mouse must rest this long, so that sweeping over a large model casts few rays. */
const restMilliseconds = 40;

export class Hover {
  #path = '';
  #timer: number | undefined;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    viewer.addEventListener('pointermove', (event) => this.#onMove(event), { signal });
    for (const type of ['pointerleave', 'camera-change', 'change'])
      viewer.addEventListener(type, () => this.#clear(), { signal });
  }

  render() {
    if (!this.#path) return nothing;
    return html`<div class="in-window" aria-hidden="true">
      <svg><path class="hover" d=${this.#path} /></svg>
    </div>`;
  }

  #onMove(event: PointerEvent): void {
    const { inspector } = this;
    const isPointing = event.pointerType !== 'touch' && event.buttons === 0 && isOnView(event);
    if (!isPointing || inspector.openTool === 'measure') return this.#clear();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      const segments = inspector.viewer.measure.wireframe(event.clientX, event.clientY);
      this.#show(segments.map(([x1, y1, x2, y2]) => `M${x1} ${y1}L${x2} ${y2}`).join(''));
    }, restMilliseconds);
  }

  #clear(): void {
    clearTimeout(this.#timer);
    this.#show('');
  }

  #show(path: string): void {
    if (path === this.#path) return;
    this.#path = path;
    this.inspector.updateOverlay();
  }
}
