// The trees, and search.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Model, TreeKind, UnitSystem } from '../../api.js';
import { button, dropDown, iconButton, labelled, note } from '../controls.js';
import { icon } from '../icons.js';
import { Answer, type Inspector, type Tool, user } from '../inspector.js';
import type { Library } from '../library.js';
import { type Branches, Outline } from '../tree/outline.js';
import { TreeView } from '../tree/tree-view.js';

const kinds: TreeKind[] = ['spatial', 'class', 'type', 'material', 'layer', 'system'];
/** A search starts once the user has not typed for this long. */
const typingPauseMilliseconds = 200;

export class Browse implements Tool {
  readonly id = 'browse';
  readonly icon = 'tree';
  readonly key = '/';
  #by: TreeKind = 'spatial';
  #search = '';
  #timer: number | undefined;
  readonly #tree: Answer<Outline>;
  readonly #results: Answer<Outline>;
  readonly #view: TreeView;

  constructor(
    private readonly inspector: Inspector,
    private readonly library: Library,
  ) {
    this.#tree = new Answer(inspector);
    this.#results = new Answer(inspector);
    this.#view = new TreeView(inspector);
  }

  get title(): string {
    return text('browse.title');
  }

  render() {
    const options = labelled(kinds, (kind) => text(`browse.by.${kind}`));
    const setKind = (by: TreeKind) => {
      this.#by = by;
      void this.inspector.update();
    };
    return html`<div class="group">
        <label class="search">
          ${icon('search')}
          <input
            type="search"
            aria-label=${text('browse.search')}
            placeholder=${text('browse.placeholder')}
            spellcheck="false"
            autocomplete="off"
            value=${this.#search}
            @input=${(event: Event) => this.#onInput(event.target as HTMLInputElement)}
            @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
          />
          ${this.#search ? this.#saveButton() : nothing}
        </label>
        ${this.#search ? this.#summary() : dropDown(text('browse.group-by'), options, this.#by, setKind)}
      </div>
      ${this.#search ? nothing : this.#savedSearches()} ${this.#list()}`;
  }

  #saveButton() {
    const words = this.#search;
    const isSaved = this.library.contents.searches.includes(words);
    const toggle = () => {
      this.library.change(({ searches }) => ({
        searches: isSaved ? searches.filter((each) => each !== words) : [...searches, words],
      }));
      if (!this.library.isKept) this.inspector.say(text('views.not-kept'));
    };
    return iconButton('views', text('browse.save-search'), toggle, { pressed: isSaved });
  }

  #savedSearches() {
    const { searches } = this.library.contents;
    if (searches.length === 0) return nothing;
    const run = (words: string) => {
      const input =
        this.inspector.viewer.shadowRoot?.querySelector<HTMLInputElement>('.panel.browse input');
      if (input) input.value = words;
      input?.focus();
      this.#search = words;
      void this.inspector.update();
    };
    return html`<div
      class="saved-searches"
      role="group"
      aria-label=${text('browse.saved-searches')}
    >
      ${searches.map((words) => button(words, () => run(words)))}
    </div>`;
  }

  #list() {
    const {
      viewer: { models },
      units,
    } = this.inspector;
    const by = this.#by;
    const words = this.#search;
    const show = (empty: string) => (outline: Outline) =>
      total(outline) > 0 ? this.#view.render(outline) : note(empty);
    if (words) {
      const search = async (signal: AbortSignal) =>
        new Outline(await Promise.all(models.map((model) => matches(model, words, units, signal))));
      return this.#results.render([models, words, units], search, show(text('browse.no-matches')));
    }
    this.#results.cancel();
    const grow = async () => {
      const outline = new Outline(await Promise.all(models.map((model) => branches(model, by))));
      await outline.openTrunk();
      return outline;
    };
    return this.#tree.render([models, by], grow, show(text('browse.empty')));
  }

  #summary() {
    const found = this.#results.value;
    return html`<div class="field">
      <span role="status">${found ? text('browse.matches', { count: total(found) }) : ''}</span>
      ${found && total(found) > 0 ? button(text('browse.select-all'), () => this.inspector.run(this.#selectAll(found))) : nothing}
    </div>`;
  }

  async #selectAll({ roots }: Outline): Promise<void> {
    const targets = await Promise.all(
      roots.map(async (root) => ({ model: root.branches.model, ids: await root.elements() })),
    );
    await this.inspector.viewer.select(targets, user);
  }

  #onInput(input: HTMLInputElement): void {
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.#search = input.value.trim();
      void this.inspector.update();
    }, typingPauseMilliseconds);
  }

  #onKey(event: KeyboardEvent): void {
    // The field clears itself on Escape; that should not close anything as well.
    if (event.key === 'Escape' && (event.target as HTMLInputElement).value) event.stopPropagation();
    if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
    event.preventDefault();
    this.#view.focus();
  }
}

function total({ roots }: Outline): number {
  return roots.reduce((sum, root) => sum + root.childCount, 0);
}

async function branches(model: Model, by: TreeKind): Promise<Branches> {
  const top = await model.query('treeRows', { by, limit: 0 });
  const below = (node: number) => model.query('treeElements', { by, node });
  return {
    model,
    total: top.total,
    rows: async (node, offset, limit) =>
      (await model.query('treeRows', { by, node, offset, limit })).rows,
    elements: (node) => (node === undefined ? Promise.resolve(model.elementIds) : below(node)),
    path: async (key) =>
      (await model.query('treePath', { by, key })).map(({ position }) => position),
  };
}

async function matches(
  model: Model,
  words: string,
  units: UnitSystem,
  signal: AbortSignal,
): Promise<Branches> {
  const { ids } = await model.query('search', { text: words, units, limit: 0 }, { signal });
  return {
    model,
    total: ids.length,
    async rows(_, offset, limit) {
      const page = { text: words, units, offset, limit, withoutIds: true };
      const { rows } = await model.query('search', page);
      return rows.map((row) => ({ ...row, name: row.name ?? '' }));
    },
    elements: () => Promise.resolve(ids),
    path: (id) => Promise.resolve(ids.includes(id) ? [ids.indexOf(id)] : []),
  };
}
