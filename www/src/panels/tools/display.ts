// Lighting, effects, units, the theme and the back end.
import { html } from 'lit/html.js';
import { choice, group, note, toggle } from '../controls.js';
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
  /** The choice of graphics matters most when no model could be shown. */
  readonly alwaysUsable = true;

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
      this.#graphics(),
    ];
  }

  #graphics() {
    const { inspector } = this;
    const { viewer } = inspector;
    const names = { auto: 'Auto', webgpu: 'WebGPU', webgl: 'WebGL2' };
    const switchTo = async (backend: keyof typeof names) => {
      await viewer.switchBackend(backend, user);
      storePreferences({ backend: backend === 'webgl' ? backend : undefined });
    };
    const active = viewer.activeBackend && names[viewer.activeBackend];
    return group(
      'Graphics',
      choice('Graphics', names, viewer.backend, (backend) => inspector.run(switchTo(backend))),
      active && note(`Drawing with ${active}. If the picture looks wrong, try the other one.`),
    );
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
