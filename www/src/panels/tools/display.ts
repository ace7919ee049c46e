// The language, lighting, effects, units, the theme and the back end.
import { html, nothing } from 'lit/html.js';
import { numberFormat } from '../../messages/catalogue.js';
import { text as chooserText } from '../../messages/chooser.js';
import { availableLanguages, chosenLanguage, setLanguage } from '../../messages/language.js';
import { text } from '../../messages/panels.js';
import { choice, dropDown, group, labelled, note, toggle } from '../controls.js';
import { type Inspector, type Tool, user } from '../inspector.js';
import { readPreferences, storePreferences } from '../preferences.js';
import { falseColourSwitch } from './illuminance.js';
import { SunControls } from './sun.js';

const effects = [
  'edges',
  'shadows',
  'occlusion',
  'transparency',
  'tone-mapping',
  'bounce',
  'mirrors',
] as const;

/** The chooser's value for following the page. */
const automatic = '';

/** A language's name as its speakers write it, so that they find it among foreign text. */
function ownName(tag: string): string {
  const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
  return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
}

export class Display implements Tool {
  readonly id = 'display';
  readonly icon = 'display';
  /** The choice of graphics matters most when no model could be shown. */
  readonly alwaysUsable = true;

  readonly #sun: SunControls;

  constructor(private readonly inspector: Inspector) {
    this.#sun = new SunControls(inspector);
    // A page that has called `setLanguage` knows better than an earlier visit.
    const { language } = readPreferences();
    if (language && !chosenLanguage()) void this.#useLanguage(language);
  }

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
      html`<div class="group">${this.#languages()}</div>`,
      group(
        text('display.lighting'),
        choice(
          text('display.lighting'),
          lightings,
          viewer.lighting === 'illuminance' ? 'model' : viewer.lighting,
          (lighting) => viewer.configure({ lighting }, user),
        ),
        this.#exposure(),
        this.#lamps(),
      ),
      this.#sun.render(),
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

  /** These matter only where a model has lamps. */
  #lamps() {
    const { viewer } = this.inspector;
    const hasLamps = (viewer.statistics?.lights ?? 0) > 0;
    const setPassing = (lightThroughHidden: boolean) =>
      viewer.configure({ lightThroughHidden }, user);
    return [
      hasLamps
        ? toggle(text('display.light-through-hidden'), viewer.lightThroughHidden, setPassing)
        : nothing,
      viewer.measure.hasPhotometry ? falseColourSwitch(viewer) : nothing,
    ];
  }

  #languages() {
    const chosen = chosenLanguage();
    const names = new Map([[automatic, chooserText('language.automatic')]]);
    for (const tag of availableLanguages()) names.set(tag, ownName(tag));
    if (chosen) names.set(chosen, ownName(chosen));
    return dropDown(chooserText('language.label'), names, chosen ?? automatic, (tag) => {
      const language = tag === automatic ? undefined : tag;
      storePreferences({ language });
      return this.#useLanguage(language);
    });
  }

  async #useLanguage(tag: string | undefined): Promise<void> {
    try {
      await setLanguage(tag);
    } catch {
      this.inspector.say(chooserText('language.not-loaded'));
    }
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
