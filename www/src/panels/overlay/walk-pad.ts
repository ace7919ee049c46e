// Buttons to walk with, for those who have no keyboard.
import { html } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { OrielViewer } from '../../api.js';
import { icon } from '../icons.js';
import { user } from '../inspector.js';

const metresPerSecond = 2;
/** The length of a step that is taken from the keyboard. */
const stepMetres = 0.5;
/** A frame counts as at least this long at first, so that a tap moves, and never as longer than that. */
const frameMilliseconds = { first: 50, most: 200 };
const directions = [
  { name: 'forward', arrow: 'up', forward: 1, right: 0 },
  { name: 'left', arrow: 'left', forward: 0, right: -1 },
  { name: 'back', arrow: 'down', forward: -1, right: 0 },
  { name: 'right', arrow: 'right', forward: 0, right: 1 },
] as const;

/** The four arrows, which walk while they are held. */
export function walkPad(viewer: OrielViewer) {
  return html`<div class="walk-pad" role="group" aria-label=${text('walk.label')}>
    ${directions.map(({ name, arrow, forward, right }) => {
      const step = (metres: number) =>
        viewer.camera.walk(forward * metres, right * metres, 0, user);
      const onClick = ({ detail: clickCount }: MouseEvent) => {
        if (clickCount === 0) step(stepMetres);
      };
      return html`<button
        class="icon-button card ${arrow}"
        aria-label=${text(`walk.${name}`)}
        @pointerdown=${(event: PointerEvent) => whileHeld(event, step)}
        @click=${onClick}
      >
        ${icon(arrow)}
      </button>`;
    })}
  </div>`;
}

function whileHeld(
  { currentTarget, pointerId }: PointerEvent,
  step: (metres: number) => void,
): void {
  const target = currentTarget as HTMLElement;
  target.setPointerCapture(pointerId);
  const stride = (since: number) => {
    const now = performance.now();
    step((Math.min(now - since, frameMilliseconds.most) / 1000) * metresPerSecond);
    requestAnimationFrame(() => target.hasPointerCapture(pointerId) && stride(now));
  };
  stride(performance.now() - frameMilliseconds.first);
}
