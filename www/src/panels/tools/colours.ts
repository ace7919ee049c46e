// Colouring by class, storey, material, type or property, with a legend.
import { html, nothing } from 'lit/html.js';
import type { Grouping, Model } from '../../oriel-viewer.js';
import { dropDown, note } from '../controls.js';
import { Answer, fromEach, type Inspector, onChange, type Tool, user } from '../inspector.js';

interface Entry {
  label: string;
  colour: string;
  targets: { model: Model; ids: number[]; exact: true }[];
}

const groupings = {
  none: 'As modelled',
  class: 'Class',
  storey: 'Storey',
  material: 'Material',
  type: 'Type',
  property: 'Property',
};
const restColour = '#c9ccd1';
const mostRows = 500;

/** Steps of the golden angle keep neighbours apart in hue; lightness alternates for those who confuse hues. */
function palette(index: number): string {
  return `oklch(${[0.66, 0.84, 0.75][index % 3]} 0.11 ${(250 + index * 137.5) % 360})`;
}

export class Colours implements Tool {
  readonly id = 'colours';
  readonly title = 'Colours';
  readonly icon = 'colour';
  #by: Grouping | 'none' = 'none';
  #property = '';
  #legend: Entry[] = [];
  #request = 0;
  readonly #names: Answer<string[]>;

  constructor(private readonly inspector: Inspector) {
    this.#names = new Answer(inspector);
    onChange(inspector, ['models'], () => {
      if (this.#by === 'none') return;
      if (inspector.viewer.models.length > 0) this.#choose(this.#by, this.#property);
      else this.#choose('none', '');
    });
  }

  get marked(): boolean {
    return this.#legend.length > 0;
  }

  render() {
    return html`<div class="group">
        ${dropDown('Colour by', groupings, this.#by, (by) => this.#choose(by, this.#property))}
        ${this.#by === 'property' ? this.#propertyChooser() : nothing}
      </div>
      <ul class="rows legend" aria-label="Legend">
        ${this.#legend.slice(0, mostRows).map((entry) => this.#row(entry))}
      </ul>
      ${this.#legend.length > mostRows ? note(`And ${this.#legend.length - mostRows} more.`) : nothing}`;
  }

  #propertyChooser() {
    const { models } = this.inspector.viewer;
    const ask = async () =>
      (await Promise.all(models.map((model) => model.query('propertyNames', {})))).flat();
    return this.#names.render([models], ask, (names) => {
      const options = Object.fromEntries([
        ['', 'Choose…'] as const,
        ...names.map((name) => [name, name] as const),
      ]);
      return dropDown('Property', options, this.#property, (property) =>
        this.#choose('property', property),
      );
    });
  }

  #row({ label, colour, targets }: Entry) {
    const { inspector } = this;
    return html`<li>
      <button @click=${() => inspector.run(inspector.viewer.select(targets, user))}>
        <i class="swatch" .style=${`background: ${colour}`}></i><span>${label}</span>
        <small>${targets.reduce((sum, { ids }) => sum + ids.length, 0).toLocaleString('en')}</small>
      </button>
    </li>`;
  }

  #choose(by: Grouping | 'none', property: string): void {
    [this.#by, this.#property] = [by, property];
    void this.inspector.update();
    this.inspector.run(this.#apply(++this.#request));
  }

  async #apply(request: number): Promise<void> {
    const { viewer } = this.inspector;
    const legend = await this.#entries();
    if (request !== this.#request) return;
    this.#legend = legend;
    await Promise.all([
      viewer.clearColours(user),
      ...legend.map(({ targets, colour }) => viewer.colour(targets, colour, user)),
    ]);
  }

  /** Groups of the same label in several models are one entry. */
  async #entries(): Promise<Entry[]> {
    const [by, property, { viewer, units }] = [this.#by, this.#property, this.inspector];
    if (by === 'none' || (by === 'property' && !property)) return [];
    const entries = new Map<string, Entry>();
    for (const [model, groups] of await fromEach(viewer.models, (model) =>
      model.query('groups', { by, property, units }),
    )) {
      for (const { label, ids, isRest } of groups) {
        const entry = entries.get(label) ?? {
          label,
          colour: isRest ? restColour : palette(entries.size),
          targets: [],
        };
        entry.targets.push({ model, ids, exact: true });
        entries.set(label, entry);
      }
    }
    return [...entries.values()];
  }
}
