// Lighting, effects, units, the theme and the back end.
import { html } from 'lit/html.js';
import { numberFormat } from '../../messages/catalogue.js';
import { text } from '../../messages/panels.js';
import { choice, group, labelled, note, toggle } from '../controls.js';
import { type Inspector, type Tool, user } from '../inspector.js';
import { storePreferences } from '../preferences.js';

const effects = ['edges', 'shadows', 'occlusion', 'transparency', 'tone-mapping'] as const;

export class Display implements Tool {
  readonly id = 'display';
  readonly icon = 'display';
  /** The choice of graphics matters most when no model could be shown. */
  readonly alwaysUsable = true;

  constructor(private readonly inspector: Inspector) {}

  get title(): string {
    return text('display.title');
  }

  render() {
    const { inspector } = this;
    const { viewer } = inspector;
    const lightings = labelled(['auto', 'studio', 'model'], (key) =>
      text(`display.lighting.${key}`),
    );
    const unitSystems = labelled(['file', 'metric', 'imperial'], (key) =>
      text(`display.units.${key}`),
    );
    const themes = labelled(['auto', 'light', 'dark'], (key) => text(`display.theme.${key}`));
    return [
      group(
        text('display.lighting'),
        choice(text('display.lighting'), lightings, viewer.lighting, (lighting) =>
          viewer.configure({ lighting }, user),
        ),
        this.#exposure(),
      ),
      group(text('display.effects'), this.#effects()),
      group(
        text('display.units'),
        choice(text('display.units'), unitSystems, inspector.units, (units) =>
          inspector.setUnits(units),
        ),
      ),
      group(
        text('display.theme'),
        choice(text('display.theme'), themes, viewer.theme, (theme) => {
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
    const names = labelled(['auto', 'webgpu', 'webgl'], (key) => text(`display.graphics.${key}`));
    const switchTo = async (backend: keyof typeof names) => {
      await viewer.switchBackend(backend, user);
      storePreferences({ backend: backend === 'webgl' ? backend : undefined });
    };
    const active = viewer.activeBackend && names[viewer.activeBackend];
    return group(
      text('display.graphics'),
      choice(text('display.graphics'), names, viewer.backend, (backend) =>
        inspector.run(switchTo(backend)),
      ),
      active && note(text('display.graphics-hint', { active })),
    );
  }

  /** In stops, as on a camera. */
  #exposure() {
    const { viewer } = this.inspector;
    const stops = Math.log2(viewer.exposure);
    const format = numberFormat({
      signDisplay: 'exceptZero',
      minimumFractionDigits: 2,
      maximumFractionDigits: 2,
    });
    const onInput = (event: Event) =>
      viewer.configure({ exposure: 2 ** (event.target as HTMLInputElement).valueAsNumber }, user);
    return html`<label class="field">
      <span>${text('display.exposure')}</span>
      <input
        type="range"
        aria-label=${text('display.exposure')}
        min="-4"
        max="4"
        step="0.25"
        .value=${String(stops)}
        @input=${onInput}
      />
      <small class="figure">${format.format(stops)}</small>
    </label>`;
  }

  #effects() {
    const { viewer } = this.inspector;
    const on = viewer.effects.split(/\s+/);
    return effects.map((effect) =>
      toggle(text(`display.effect.${effect}`), on.includes(effect), (checked) => {
        const next = effects.filter((each) => (each === effect ? checked : on.includes(each)));
        viewer.configure({ effects: next.join(' ') || 'none' }, user);
      }),
    );
  }
}
