// The false colours of illuminance: their switch, and their legend over the view.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/light.js';
import type { OrielViewer } from '../../api.js';
import { iconButton, toggle } from '../controls.js';
import { user } from '../inspector.js';
import { formatCount } from '../numbers.js';

/** `false_colour` in `shaders/lighting.wgsl` has these too. They are half a decade apart. */
const scale = ['#282850', '#2864c8', '#1eb4a0', '#f0dc3c', '#e65028', '#ffe6f0'];
const leastLux = 10;
const markedLux = [10, 30, 100, 300, 1000, 3000];

export function falseColourSwitch(viewer: OrielViewer) {
  return toggle(text('light.false-colours'), viewer.lighting === 'illuminance', (isOn) =>
    viewer.configure({ lighting: isOn ? 'illuminance' : 'auto' }, user),
  );
}

export function illuminanceLegend(viewer: OrielViewer) {
  if (viewer.lighting !== 'illuminance') return nothing;
  const mark = (lux: number) => {
    const share = (2 * Math.log10(lux / leastLux)) / (scale.length - 1);
    return html`<span .style=${`left: ${100 * share}%`}>${formatCount(lux)}</span>`;
  };
  const close = () => viewer.configure({ lighting: 'auto' }, user);
  return html`<div class="card lux-legend" role="group" aria-label=${text('light.legend')}>
    <div class="line">
      <span>${text(viewer.measure.hasPhotometry ? 'light.legend' : 'light.no-data')}</span>
      ${iconButton('close', text('light.true-colours'), close)}
    </div>
    <div class="ramp" .style=${`background: linear-gradient(to right, ${scale.join()})`}></div>
    <div class="marks">${markedLux.map(mark)}</div>
  </div>`;
}
