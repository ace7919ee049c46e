import { html } from 'lit/html.js';
import { transform } from '../../element/space.js';
import type { Model, Storey, Summary } from '../../oriel-viewer.js';
import { group, note } from '../controls.js';
import { Answer, fromEach, type Inspector, type Tool, user } from '../inspector.js';
import { formatQuantity } from '../quantities.js';

/** Above the floor, as on a drawing: through the windows, and over the furniture. */
const cutMetres = 1.2;

export class Plans implements Tool {
  readonly id = 'plans';
  readonly title = 'Plans';
  readonly icon = 'plan';
  readonly key = 'L';
  readonly #summaries: Answer<(readonly [Model, Summary])[]>;
  #shown: Storey | undefined;

  constructor(private readonly inspector: Inspector) {
    this.#summaries = new Answer(inspector);
  }

  get marked(): boolean {
    return this.inspector.viewer.camera.navigation === 'pan';
  }

  render() {
    const { models } = this.inspector.viewer;
    const ask = () => fromEach(models, (model) => model.summary());
    return this.#summaries.render([models], ask, (all) =>
      all.map(([model, summary]) => {
        const rows = summary.storeys.map((storey) => this.#row(model, storey, summary)).reverse();
        const list =
          rows.length > 0
            ? html`<ul class="rows">
                ${rows}
              </ul>`
            : note('This model has no storeys. A horizontal section gives a plan at any height.');
        return group(all.length > 1 ? model.name : 'Storeys', list);
      }),
    );
  }

  #row(model: Model, storey: Storey, { displayUnits }: Summary) {
    const { inspector } = this;
    return html`<li>
      <button
        aria-pressed=${this.marked && this.#shown === storey}
        @click=${() => inspector.run(this.#show(model, storey))}
      >
        <span>${storey.name ?? `#${storey.id}`}</span>
        <small
          >${formatQuantity(storey.elevation, displayUnits[inspector.units].length, 0.01)}</small
        >
      </button>
    </li>`;
  }

  async #show(model: Model, storey: Storey): Promise<void> {
    const { viewer } = this.inspector;
    const box = await viewer.bounds({ model, id: storey.id });
    const [, , floor] = transform(model.transform, [0, 0, storey.elevation]);
    this.#shown = storey;
    viewer.camera.showPlan(floor + cutMetres, box, user);
  }
}
