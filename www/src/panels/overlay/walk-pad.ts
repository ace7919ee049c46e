// Buttons to walk with, for those who have no keyboard.
import { html } from 'lit/html.js';
import type { OrielViewer } from '../../oriel-viewer.js';
import { icon } from '../icons.js';
import { user } from '../inspector.js';

const metresPerSecond = 2;
const steps = [
  ['up', 'Step forward', 1, 0],
  ['left', 'Step left', 0, -1],
  ['down', 'Step back', -1, 0],
  ['right', 'Step right', 0, 1],
] as const;

export function walkPad(viewer: OrielViewer) {
  return html`<div class="walk-pad" role="group" aria-label="Walk">
    ${steps.map(([name, label, forward, right]) => {
      const step = (metres: number) =>
        viewer.camera.walk(forward * metres, right * metres, 0, user);
      const onClick = (event: MouseEvent) => event.detail === 0 && step(0.5);
      return html`<button
        class="icon-button card ${name}"
        aria-label=${label}
        @pointerdown=${(event: PointerEvent) => whileHeld(event, step)}
        @click=${onClick}
      >
        ${icon(name)}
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
    step((Math.min(now - since, 200) / 1000) * metresPerSecond);
    requestAnimationFrame(() => target.hasPointerCapture(pointerId) && stride(now));
  };
  stride(performance.now() - 50);
}
