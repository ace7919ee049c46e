// The trees, and search.
import { html, nothing } from 'lit/html.js';
import type { Model, TreeKind, UnitSystem } from '../../oriel-viewer.js';
import { button, count, dropDown, note } from '../controls.js';
import { icon } from '../icons.js';
import { Answer, type Inspector, type Tool, user } from '../inspector.js';
import { type Branches, Outline } from '../tree/outline.js';
import { TreeView } from '../tree/tree-view.js';

const kinds: Record<TreeKind, string> = {
  spatial: 'Spatial structure',
  class: 'Class',
  type: 'Type',
  material: 'Material',
  layer: 'Layer',
  system: 'System',
};
const typingPause = 200;

export class Browse implements Tool {
  readonly id = 'browse';
  readonly title = 'Browse and search';
  readonly icon = 'tree';
  readonly key = '/';
  #by: TreeKind = 'spatial';
  #text = '';
  #timer: number | undefined;
  readonly #tree: Answer<Outline>;
  readonly #results: Answer<Outline>;
  readonly #view: TreeView;

  constructor(private readonly inspector: Inspector) {
    this.#tree = new Answer(inspector);
    this.#results = new Answer(inspector);
    this.#view = new TreeView(inspector);
  }

  render() {
    const setKind = (by: TreeKind) => {
      this.#by = by;
      void this.inspector.update();
    };
    return html`<div class="group">
        <label class="search">
          ${icon('search')}
          <input
            type="search"
            aria-label="Search"
            placeholder="Name, GUID, Width > 0.2"
            spellcheck="false"
            autocomplete="off"
            value=${this.#text}
            @input=${(event: Event) => this.#onInput(event.target as HTMLInputElement)}
            @keydown=${(event: KeyboardEvent) => this.#onKey(event)}
          />
        </label>
        ${this.#text ? this.#summary() : dropDown('Group by', kinds, this.#by, setKind)}
      </div>
      ${this.#list()}`;
  }

  #list() {
    const {
      viewer: { models },
      units,
    } = this.inspector;
    const [by, text] = [this.#by, this.#text];
    const show = (empty: string) => (outline: Outline) =>
      total(outline) > 0 ? this.#view.render(outline) : note(empty);
    if (text) {
      const search = async () =>
        new Outline(await Promise.all(models.map((model) => matches(model, text, units))));
      return this.#results.render(
        [models, text, units],
        search,
        show('Try part of a name or a class, a GUID, #42, or a property such as FireRating = 60.'),
      );
    }
    const grow = async () => {
      const outline = new Outline(await Promise.all(models.map((model) => branches(model, by))));
      await outline.openTrunk();
      return outline;
    };
    return this.#tree.render(
      [models, by],
      grow,
      show('The model has nothing to list in this way.'),
    );
  }

  #summary() {
    const found = this.#results.value;
    return html`<div class="field">
      <span role="status">${found ? count(total(found), 'match', 'matches') : ''}</span>
      ${found && total(found) > 0 ? button('Select all', () => this.inspector.run(this.#selectAll(found))) : nothing}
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
      this.#text = input.value.trim();
      void this.inspector.update();
    }, typingPause);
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

async function matches(model: Model, text: string, units: UnitSystem): Promise<Branches> {
  const { ids } = await model.query('search', { text, units, limit: 0 });
  return {
    model,
    total: ids.length,
    async rows(_, offset, limit) {
      const { rows } = await model.query('search', { text, units, offset, limit });
      return rows.map((row) => ({ ...row, name: row.name ?? '' }));
    },
    elements: () => Promise.resolve(ids),
    path: (id) => Promise.resolve(ids.includes(id) ? [ids.indexOf(id)] : []),
  };
}
