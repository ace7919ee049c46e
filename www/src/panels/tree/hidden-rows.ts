// Which rows of a tree stand for hidden things.
import type { Model } from '../../api.js';
import { type Inspector, onChange, user } from '../inspector.js';
import type { Item } from './outline.js';

export class HiddenRows {
  #models: Map<Model, { hidden: Set<number>; drawn: Set<number> }> | undefined;
  /** A row's last answer is shown until its next is known. */
  readonly #rows = new WeakMap<Item, { hidden: boolean; asOf: unknown }>();

  constructor(private readonly inspector: Inspector) {
    onChange(inspector, ['visibility', 'models'], () => (this.#models = undefined));
  }

  /** Whether all that the row draws is hidden. */
  has(item: Item): boolean {
    const { inspector } = this;
    const models = (this.#models ??= new Map(
      inspector.viewer.hiddenElements.map(({ model, ids }) => [
        model,
        { hidden: new Set(ids), drawn: new Set(model.elementIds) },
      ]),
    ));
    const state = models.get(item.branches.model);
    if (!state || !item.row) return false;
    const row = this.#rows.get(item) ?? { hidden: false, asOf: undefined };
    if (row.asOf !== models) {
      row.asOf = models;
      this.#rows.set(item, row);
      const settle = (ids: number[]) => {
        const drawn = ids.filter((id) => state.drawn.has(id));
        row.hidden = drawn.length > 0 && drawn.every((id) => state.hidden.has(id));
        return inspector.update();
      };
      inspector.run(item.elements().then(settle));
    }
    return row.hidden;
  }

  toggle(item: Item): void {
    const { viewer } = this.inspector;
    const change = this.has(item) ? 'show' : 'hide';
    this.inspector.run(
      item.elements().then((ids) => viewer[change]({ model: item.branches.model, ids }, user)),
    );
  }
}
