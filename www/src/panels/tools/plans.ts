// The list of storeys, each of which shows its plan. The drawing and its controls load on demand.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Model, Storey, Summary } from '../../api.js';
import { group, note } from '../controls.js';
import { Answer, fromEach, type Inspector, type Tool, user } from '../inspector.js';
import { formatQuantity } from '../numbers.js';
import type { DrawingPanel } from '../plans/drawing-panel.js';
import { type Level, levelAt, levelOf, planHeight, usualCutMetres } from '../plans/levels.js';

export class Plans implements Tool {
  readonly id = 'plans';
  readonly icon = 'plan';
  readonly key = 'L';
  readonly #summaries: Answer<(readonly [Model, Summary])[]>;
  #chosen: { model: Model; storey: Storey } | undefined;
  #drawing: DrawingPanel | undefined;
  #isRequested = false;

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
    if (!this.#isRequested) this.inspector.run(this.#loadDrawing());
    const level = this.#level();
    return this.#summaries.render(...this.#question(), (all) => [
      all.map(([model, summary]) => {
        const row = (storey: Storey) => this.#row(levelOf(model, storey), level, summary);
        const rows = summary.storeys.map(row).reverse();
        const list =
          rows.length > 0
            ? html`<ul class="rows">
                ${rows}
              </ul>`
            : note(text('plans.none'));
        return group(all.length > 1 ? model.name : text('plans.storeys'), list);
      }),
      this.#drawing?.render(
        level,
        all.map(([, summary]) => summary),
      ),
    ]);
  }

  underlay() {
    return this.#drawing?.underlay(this.#level()) ?? nothing;
  }

  async #loadDrawing(): Promise<void> {
    this.#isRequested = true;
    const { DrawingPanel } = await import('../plans/drawing-panel.js').catch((cause: unknown) => {
      throw new Error(text('analyse.not-loaded'), { cause });
    });
    this.#drawing = new DrawingPanel(this.inspector);
    await this.inspector.update();
  }

  #question() {
    const { models } = this.inspector.viewer;
    return [[models] as unknown[], () => fromEach(models, (model) => model.summary())] as const;
  }

  /** The storey of the plan in view. */
  #level(): Level | undefined {
    const { viewer } = this.inspector;
    const height = planHeight(viewer);
    if (height === undefined) return undefined;
    const all = this.#summaries.get(...this.#question()) ?? [];
    const open = all.filter(([model]) => viewer.models.includes(model));
    const chosen = this.#chosen;
    const isOpen = chosen && viewer.models.includes(chosen.model);
    return levelAt(height, open, isOpen ? levelOf(chosen.model, chosen.storey) : undefined);
  }

  #row(level: Level, shown: Level | undefined, { displayUnits }: Summary) {
    const { inspector } = this;
    const { storey } = level;
    return html`<li>
      <button
        aria-pressed=${shown?.storey === storey}
        @click=${() => inspector.run(this.#show(level))}
      >
        <span>${storey.name ?? `#${storey.id}`}</span>
        <small
          >${formatQuantity(storey.elevation, displayUnits[inspector.units].length, 0.01)}</small
        >
      </button>
    </li>`;
  }

  async #show({ model, storey, floor }: Level): Promise<void> {
    const { viewer } = this.inspector;
    const box = await viewer.bounds({ model, id: storey.id });
    this.#chosen = { model, storey };
    viewer.camera.showPlan(floor + usualCutMetres, box, user);
  }
}
