// The list of storeys, each of which shows its plan.
import { html } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Model, Storey, Summary } from '../../api.js';
import { group, note } from '../controls.js';
import { Answer, fromEach, type Inspector, type Tool, user } from '../inspector.js';
import { formatQuantity } from '../numbers.js';
import { transformed } from '../points.js';

/** The height of the cut above the floor. As on a drawing, it goes through windows and over furniture. */
const cutMetres = 1.2;

export class Plans implements Tool {
  readonly id = 'plans';
  readonly icon = 'plan';
  readonly key = 'L';
  readonly #summaries: Answer<(readonly [Model, Summary])[]>;
  #shown: Storey | undefined;

  constructor(private readonly inspector: Inspector) {
    this.#summaries = new Answer(inspector);
  }

  get title(): string {
    return text('plans.title');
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
            : note(text('plans.none'));
        return group(all.length > 1 ? model.name : text('plans.storeys'), list);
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
    const [, , floor] = transformed(model.transform, [0, 0, storey.elevation]);
    this.#shown = storey;
    viewer.camera.showPlan(floor + cutMetres, box, user);
  }
}
