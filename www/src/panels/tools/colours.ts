// Colouring by class, storey, material, type or property, with a legend.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Group, Grouping, Model } from '../../api.js';
import { dropDown, labelled, note } from '../controls.js';
import { labelText, valueText } from '../engine-text.js';
import { Answer, fromEach, type Inspector, onChange, type Tool, user } from '../inspector.js';
import { formatCount } from '../numbers.js';

/** A row of the legend. */
interface LegendEntry {
  /** The group of the first model that has it. */
  group: Group;
  colour: string;
  targets: { model: Model; ids: number[]; exact: true }[];
}

const groupings = ['none', 'class', 'storey', 'material', 'type', 'property'] as const;
/** The colour of the elements that have no value to be told apart by. */
export const restColour = '#c9ccd1';
/** Stands for the elements without a value, whatever the label of their group. */
const restKey = Symbol();
const mostRows = 500;

/** Steps of the golden angle keep neighbours apart in hue; lightness alternates for those who confuse hues. */
export function palette(index: number): string {
  return `oklch(${[0.66, 0.84, 0.75][index % 3]} 0.11 ${(250 + index * 137.5) % 360})`;
}

function groupText({ label, code, value, upper }: Group): string {
  if (!value) return labelText('heading', code, label);
  if (!upper) return valueText(value);
  return text('value.range', { lower: valueText(value), upper: valueText(upper) });
}

export class Colours implements Tool {
  readonly id = 'colours';
  readonly icon = 'colour';
  #by: Grouping | 'none' = 'none';
  #property = '';
  #legend: LegendEntry[] = [];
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

  get title(): string {
    return text('colours.title');
  }

  get marked(): boolean {
    return this.#legend.length > 0;
  }

  render() {
    const options = labelled(groupings, (by) => text(`colours.by.${by}`));
    const unlisted = this.#legend.length - mostRows;
    return html`<div class="group">
        ${dropDown(text('colours.colour-by'), options, this.#by, (by) => this.#choose(by, this.#property))}
        ${this.#by === 'property' ? this.#propertyChooser() : nothing}
      </div>
      <ul class="rows legend" aria-label=${text('colours.legend')}>
        ${this.#legend.slice(0, mostRows).map((entry) => this.#row(entry))}
      </ul>
      ${unlisted > 0 ? note(text('panels.and-more', { count: unlisted })) : nothing}`;
  }

  #propertyChooser() {
    const { models } = this.inspector.viewer;
    const ask = async () =>
      (await Promise.all(models.map((model) => model.query('propertyNames', {})))).flat();
    return this.#names.render([models], ask, (names) => {
      const options = Object.fromEntries([
        ['', text('colours.choose')] as const,
        ...names.map((name) => [name, name] as const),
      ]);
      return dropDown(text('colours.property'), options, this.#property, (property) =>
        this.#choose('property', property),
      );
    });
  }

  #row({ group, colour, targets }: LegendEntry) {
    const { inspector } = this;
    return html`<li>
      <button @click=${() => inspector.run(inspector.viewer.select(targets, user))}>
        <i class="swatch" .style=${`background: ${colour}`}></i><span>${groupText(group)}</span>
        <small>${formatCount(targets.reduce((sum, { ids }) => sum + ids.length, 0))}</small>
      </button>
    </li>`;
  }

  #choose(by: Grouping | 'none', property: string): void {
    this.#by = by;
    this.#property = property;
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

  /** Makes the legend. Groups of the same label in several models are one entry. */
  async #entries(): Promise<LegendEntry[]> {
    const { viewer, units } = this.inspector;
    const by = this.#by;
    const property = this.#property;
    if (by === 'none' || (by === 'property' && !property)) return [];
    const entries = new Map<string | typeof restKey, LegendEntry>();
    for (const [model, groups] of await fromEach(viewer.models, (model) =>
      model.query('groups', { by, property, units }),
    )) {
      for (const group of groups) {
        const { label, ids, isRest } = group;
        const key = isRest ? restKey : label;
        const entry = entries.get(key) ?? {
          group,
          colour: isRest ? restColour : palette(entries.size),
          targets: [],
        };
        entry.targets.push({ model, ids, exact: true });
        entries.set(key, entry);
      }
    }
    return [...entries.values()];
  }
}
