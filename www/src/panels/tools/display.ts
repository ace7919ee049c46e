// Lighting, effects, units and the theme.
import { html } from 'lit/html.js';
import { choice, group, toggle } from '../controls.js';
import { type Inspector, type Tool, user } from '../inspector.js';
import { storePreferences } from '../preferences.js';

const effects = {
  edges: 'Edges',
  shadows: 'Shadows',
  occlusion: 'Ambient occlusion',
  transparency: 'Layered transparency',
  'tone-mapping': 'Tone mapping',
};

export class Display implements Tool {
  readonly id = 'display';
  readonly title = 'Display';
  readonly icon = 'display';

  constructor(private readonly inspector: Inspector) {}

  render() {
    const { inspector } = this;
    const { viewer } = inspector;
    const lightings = { auto: 'Auto', studio: 'Studio', model: 'Model’s own' };
    return [
      group(
        'Lighting',
        choice('Lighting', lightings, viewer.lighting, (lighting) =>
          viewer.configure({ lighting }, user),
        ),
        this.#exposure(),
      ),
      group('Effects', this.#effects()),
      group(
        'Units',
        choice(
          'Units',
          { file: 'As in the file', metric: 'Metric', imperial: 'Imperial' },
          inspector.units,
          (units) => inspector.setUnits(units),
        ),
      ),
      group(
        'Theme',
        choice('Theme', { auto: 'System', light: 'Light', dark: 'Dark' }, viewer.theme, (theme) => {
          viewer.configure({ theme }, user);
          storePreferences({ theme });
        }),
      ),
    ];
  }

  /** In stops, as on a camera. */
  #exposure() {
    const { viewer } = this.inspector;
    const stops = Math.log2(viewer.exposure);
    const onInput = (event: Event) =>
      viewer.configure({ exposure: 2 ** (event.target as HTMLInputElement).valueAsNumber }, user);
    return html`<label class="field">
      <span>Exposure</span>
      <input
        type="range"
        aria-label="Exposure"
        min="-4"
        max="4"
        step="0.25"
        .value=${String(stops)}
        @input=${onInput}
      />
      <small class="figure">${stops > 0 ? '+' : ''}${stops.toFixed(2)}</small>
    </label>`;
  }

  #effects() {
    const { viewer } = this.inspector;
    const on = viewer.effects.split(/\s+/);
    return Object.entries(effects).map(([effect, label]) =>
      toggle(label, on.includes(effect), (checked) => {
        const next = Object.keys(effects).filter((each) =>
          each === effect ? checked : on.includes(each),
        );
        viewer.configure({ effects: next.join(' ') || 'none' }, user);
      }),
    );
  }
}
