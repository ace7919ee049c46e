// The panel that finds clashes between two sets of elements, or within one.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/clash.js';
import type { ClashOptions, Model, WorkOptions } from '../../api.js';
import { button, buttons, dropDown, fold, toggle } from '../controls.js';
import { Figures } from '../coordination/figures.js';
import { Job } from '../coordination/job.js';
import {
  addModelButton,
  millimetres,
  modelKey,
  modelOf,
  modelOptions,
} from '../coordination/parts.js';
import sharedCss from '../coordination/parts.css';
import { icon } from '../icons.js';
import { type Inspector, onChange, type ToolPanel } from '../inspector.js';
import css from './panel.css';
import { Results } from './results.js';

export const styles = sharedCss + css;

export function createPanel(inspector: Inspector): ToolPanel {
  return new ClashPanel(inspector);
}

/** Where the elements of a set come from. Only the second set can be the first one `itself`. */
type Source = Model | 'all' | 'itself';

class ClashPanel implements ToolPanel {
  /** What the user has chosen. The rest follows from the models that are open. */
  readonly #chosen: { first?: Source; second?: Source } = {};
  readonly #searches = { first: '', second: '' };
  readonly #rules = { tolerance: 0.002, clearance: 0, spaces: false, openings: false };
  readonly #job: Job;
  #results: Results | undefined;

  constructor(private readonly inspector: Inspector) {
    this.#job = new Job(inspector);
    onChange(inspector, ['models', 'placement'], () => {
      const isClosed = (source?: Source) =>
        typeof source === 'object' && !inspector.viewer.models.includes(source);
      for (const side of ['first', 'second'] as const)
        if (isClosed(this.#chosen[side])) this.#chosen[side] = undefined;
      if (this.#results && !this.#results.isCurrent()) this.#clear();
    });
  }

  get marked(): boolean {
    return this.#results !== undefined;
  }

  render() {
    if (this.#results) return this.#results.render(() => this.#clear());
    const actions = buttons(
      button(text('clash.run'), () => this.#run(), {
        primary: true,
        disabled: this.inspector.viewer.busy,
      }),
      addModelButton(this.inspector, text('clash.add-model')),
    );
    return html`<div class="group">
        ${this.#set('first')} ${this.#set('second')} ${this.#job.render(actions)}
      </div>
      ${fold(text('clash.settings'), this.#settings())}`;
  }

  overlay() {
    return this.#results?.spotlight.overlay() ?? nothing;
  }

  escape(): boolean {
    const results = this.#results;
    return (
      this.#job.cancel() ||
      (results !== undefined && (results.job.cancel() || results.spotlight.clear()))
    );
  }

  /** By default the first model is checked against the second, and a lone model against itself. */
  #source(side: 'first' | 'second'): Source {
    const [first, second] = this.inspector.viewer.models;
    return this.#chosen[side] ?? (side === 'first' ? (first ?? 'all') : (second ?? 'itself'));
  }

  #set(side: 'first' | 'second') {
    const { models } = this.inspector.viewer;
    const source = this.#source(side);
    const options: Record<string, string> = modelOptions(models);
    if (models.length > 1 || source === 'all') options.all = text('clash.all-models');
    if (side === 'second') options.itself = text('clash.itself');
    const choose = (key: string) => {
      this.#chosen[side] = modelOf(models, key) ?? (key === 'itself' ? 'itself' : 'all');
      void this.inspector.update();
    };
    const key = typeof source === 'string' ? source : modelKey(models, source);
    return [
      dropDown(text(`clash.${side}`), options, key, choose),
      source === 'itself' ? nothing : this.#searchBox(side),
    ];
  }

  #searchBox(side: 'first' | 'second') {
    return html`<label class="search">
      ${icon('search')}
      <input
        type="search"
        aria-label=${text(`clash.${side}-search`)}
        placeholder=${text('clash.search-hint')}
        autocomplete="off"
        spellcheck="false"
        .value=${this.#searches[side]}
        @input=${({ target }: Event) => (this.#searches[side] = (target as HTMLInputElement).value)}
        @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && this.#run()}
      />
    </label>`;
  }

  #settings() {
    const rules = this.#rules;
    return [
      millimetres(text('clash.tolerance'), rules.tolerance, (metres) => (rules.tolerance = metres)),
      millimetres(text('clash.clearance'), rules.clearance, (metres) => (rules.clearance = metres)),
      toggle(text('clash.spaces'), rules.spaces, (isOn) => (rules.spaces = isOn)),
      toggle(text('clash.openings'), rules.openings, (isOn) => (rules.openings = isOn)),
    ];
  }

  #options(): ClashOptions<Model> {
    const setOf = (side: 'first' | 'second') => {
      const source = this.#source(side);
      if (source === 'itself') return undefined;
      return { model: source === 'all' ? undefined : source, search: this.#searches[side] };
    };
    return { a: setOf('first'), b: setOf('second'), ...this.#rules, units: this.inspector.units };
  }

  #run(): void {
    const { inspector } = this;
    const check = async (work: WorkOptions) => {
      const clashes = await inspector.viewer.clashes({ ...this.#options(), ...work });
      return new Results(
        inspector,
        clashes,
        await Figures.of(inspector, clashes.models[0] as Model),
      );
    };
    this.#job.start(text('clash.running'), check, (results) => (this.#results = results));
  }

  #clear(): void {
    this.#results?.job.cancel();
    this.#results?.spotlight.clear();
    this.#results = undefined;
  }
}
