// Taking things away: a picture, a table, the geometry, or a link to the view.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Model } from '../../api.js';
import { choice, group, labelled, note } from '../controls.js';
import { download, type Inspector, type Tool } from '../inspector.js';
import { localCsvOptions } from '../numbers.js';

export class Export implements Tool {
  readonly id = 'export';
  readonly icon = 'export';
  #scope: 'selection' | 'visible' | undefined;
  #link: string | undefined;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    for (const type of ['change', 'select', 'camera-change'])
      viewer.addEventListener(type, () => this.#dropLink(), { signal });
  }

  get title(): string {
    return text('export.title');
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
        text('export.view'),
        html`<ul class="rows">
          ${row(text('export.picture'), text('export.picture-hint'), picture)}
          ${row(text('export.copy-link'), text('export.copy-link-hint'), () => this.#copyLink())}
        </ul>`,
        this.#linkField(),
      ),
      group(
        text('export.elements'),
        viewer.selection.length > 0
          ? choice(
              text('export.scope'),
              labelled(['selection', 'visible'] as const, (scope) => text(`export.scope.${scope}`)),
              this.#scope ?? 'selection',
              setScope,
            )
          : nothing,
        html`<ul class="rows">
          ${row(text('export.table'), text('export.table-hint'), () => this.#each('.csv', (model, ids) => model.csv(ids, inspector.units, localCsvOptions())))}
          ${row(text('export.model'), text('export.model-hint'), () => this.#each('.glb', (model, ids) => model.glb(ids)))}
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
        aria-label=${text('export.link')}
        .value=${this.#link}
        @focus=${selectAll}
      />
      ${local ? note(text('export.link-is-local')) : nothing}`;
  }

  /** Saves one file for each model that has elements to export. */
  async #each(
    suffix: string,
    make: (model: Model, ids: number[] | undefined) => Promise<Blob>,
  ): Promise<void> {
    const { inspector } = this;
    let files = 0;
    inspector.say(text('export.running'));
    for (const model of inspector.viewer.models) {
      const ids = await this.#chosen(model);
      if (ids?.length === 0) continue;
      download(await make(model, ids), model, suffix);
      files++;
    }
    inspector.say(files > 0 ? '' : text('export.nothing'));
  }

  /** The ids of the elements to export, or `undefined` for all. */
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
    const making = this.inspector.viewer.viewLink();
    const [link, isCopied] = await Promise.all([making, copyToClipboard(making)]);
    this.#link = link;
    this.inspector.say(isCopied ? text('export.link-copied') : text('export.link-not-copied'));
  }

  #dropLink(): void {
    if (this.#link) void this.inspector.update();
    this.#link = undefined;
  }
}

/** Resolves to whether the browser allowed it. Call it while a click is being handled. */
export async function copyToClipboard(content: Promise<string>): Promise<boolean> {
  try {
    if (typeof ClipboardItem === 'undefined') {
      await navigator.clipboard.writeText(await content);
    } else {
      // Safari allows a write only during the click itself, so it is given a promise of the text.
      const blob = content.then((written) => new Blob([written], { type: 'text/plain' }));
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
    }
    return true;
  } catch {
    return false;
  }
}
