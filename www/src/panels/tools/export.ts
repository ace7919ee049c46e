// Taking things away: a picture, a table, the geometry, or a link to the view.
import { html, nothing } from 'lit/html.js';
import type { Model } from '../../oriel-viewer.js';
import { choice, group, note } from '../controls.js';
import { download, type Inspector, type Tool } from '../inspector.js';

export class Export implements Tool {
  readonly id = 'export';
  readonly title = 'Export and share';
  readonly icon = 'export';
  #scope: 'selection' | 'visible' | undefined;
  #link: string | undefined;
  #appliedLink: string | undefined;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    viewer.addEventListener('load', () => this.#followLink(true), { signal });
    addEventListener('hashchange', () => this.#followLink(false), { signal });
    for (const type of ['change', 'select', 'camera-change'])
      viewer.addEventListener(type, () => this.#dropLink(), { signal });
    this.#followLink(false);
  }

  render() {
    const { inspector } = this;
    const { viewer } = inspector;
    const row = (title: string, description: string, work: () => Promise<unknown>) =>
      html`<li>
        <button @click=${() => inspector.run(work())}>
          <span><b>${title}</b><small>${description}</small></span>
        </button>
      </li>`;
    const setScope = (scope: 'selection' | 'visible') => {
      this.#scope = scope;
      void inspector.update();
    };
    const picture = async () => download(await viewer.screenshot(), viewer.models[0], '.png');
    return [
      group(
        'This view',
        html`<ul class="rows">
          ${row('Picture', 'A PNG of what you see', picture)}
          ${row('Copy a link', 'Restores the camera, sections and colours', () => this.#copyLink())}
        </ul>`,
        this.#linkField(),
      ),
      group(
        'Elements',
        viewer.selection.length > 0
          ? choice(
              'Elements to export',
              { selection: 'Selected', visible: 'All visible' },
              this.#scope ?? 'selection',
              setScope,
            )
          : nothing,
        html`<ul class="rows">
          ${row('Table', 'A CSV of the elements and their properties', () => this.#each('.csv', (model, ids) => model.csv(ids, inspector.units)))}
          ${row('3D model', 'A GLB with materials and element ids', () => this.#each('.glb', (model, ids) => model.glb(ids)))}
        </ul>`,
      ),
    ];
  }

  #linkField() {
    if (!this.#link) return nothing;
    const local = this.inspector.viewer.models.some(({ url }) => !url);
    const selectAll = (event: Event) => (event.target as HTMLInputElement).select();
    return html`<input
        type="text"
        readonly
        aria-label="Link"
        .value=${this.#link}
        @focus=${selectAll}
      />
      ${local ? note('The link does not hold your file. It takes effect when a file of the same name is opened.') : nothing}`;
  }

  /** One file for each model that has a share. */
  async #each(
    suffix: string,
    make: (model: Model, ids: number[] | undefined) => Promise<Blob>,
  ): Promise<void> {
    const { inspector } = this;
    let files = 0;
    inspector.say('Exporting…');
    for (const model of inspector.viewer.models) {
      const ids = await this.#chosen(model);
      if (ids?.length === 0) continue;
      download(await make(model, ids), model, suffix);
      files++;
    }
    inspector.say(files > 0 ? '' : 'There is nothing to export.');
  }

  /** `undefined` stands for all. */
  async #chosen(model: Model): Promise<number[] | undefined> {
    const { selection, hiddenElements } = this.inspector.viewer;
    if (selection.length > 0 && this.#scope !== 'visible') {
      return model.query('expand', {
        keys: selection.filter((ref) => ref.model === model).map(({ id }) => id),
      });
    }
    if (!model.visible) return [];
    const onHiddenLayers = await model.query('expand', {
      keys: model.layers.flatMap(({ id, visible }) => (visible ? [] : [id])),
    });
    const hidden = new Set([
      ...(hiddenElements.find((entry) => entry.model === model)?.ids ?? []),
      ...onHiddenLayers,
    ]);
    if (hidden.size === 0) return undefined;
    const unseen = /^Ifc(Space|Opening)/;
    const classes = await model.query('groups', { by: 'class' });
    const drawn = new Set(model.elementIds);
    return classes.flatMap(({ label, ids }) =>
      unseen.test(label) ? [] : ids.filter((id) => drawn.has(id) && !hidden.has(id)),
    );
  }

  async #copyLink(): Promise<void> {
    this.#link = await this.inspector.viewer.viewLink();
    try {
      await navigator.clipboard.writeText(this.#link);
      this.inspector.say('Link copied');
    } catch {
      this.inspector.say('Copy the link from the panel');
    }
  }

  #dropLink(): void {
    if (this.#link) void this.inspector.update();
    this.#link = undefined;
  }

  /** The page's fragment is applied as each model that it names arrives, until all have. */
  #followLink(loaded: boolean): void {
    const { viewer } = this.inspector;
    const { hash } = location;
    if (
      !/[#&]view=/.test(hash) ||
      viewer.models.length === 0 ||
      (loaded && hash === this.#appliedLink)
    )
      return;
    const follow = async () => {
      const view = await viewer.readView(hash);
      const open = view.models.filter(({ name }) =>
        viewer.models.some((model) => model.name === name),
      );
      if (open.length === view.models.length) this.#appliedLink = hash;
      if (open.length > 0) await viewer.restoreView(view);
    };
    this.inspector.run(follow());
  }
}
