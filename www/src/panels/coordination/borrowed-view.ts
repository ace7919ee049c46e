// Lets a tool colour, hide and fade elements, and gives the user's own view back afterwards.
import type { Model, OrielViewer, SavedModel } from '../../api.js';
import { user } from '../inspector.js';

/** How the user had the view, before a tool took it. */
interface OwnView {
  models: [Model, SavedModel][];
  showSpaces: boolean;
  showOpenings: boolean;
}

/** Only one tool has a viewer's view at a time. */
const holders = new WeakMap<OrielViewer, BorrowedView>();

/** Elements that stand only for themselves, and not for their parts. */
export const exactly = (model: Model, ids: readonly number[]) => ({ model, ids, exact: true });

export class BorrowedView {
  #own: OwnView | undefined;
  /** The viewer has made all the changes that were asked for once this has settled. */
  #givingBack: Promise<unknown> | undefined;

  /** `onLoss` is called when another tool takes the view. */
  constructor(
    private readonly viewer: OrielViewer,
    private readonly onLoss: () => void,
  ) {}

  get isHeld(): boolean {
    return holders.get(this.viewer) === this && !this.#givingBack;
  }

  /** Notes the user's view, unless it is still noted. */
  take(): void {
    const holder = holders.get(this.viewer);
    this.#own = (holder && holder.#own) ?? this.#noteView();
    this.#givingBack = undefined;
    holders.set(this.viewer, this);
    if (holder && holder !== this) holder.onLoss();
  }

  /** Restores colours and visibility. The camera stays where it is. */
  async giveBack(): Promise<void> {
    const own = this.#own;
    if (!own || !this.isHeld) return;
    const restoring = this.#restore(own);
    this.#givingBack = restoring;
    // Until then the viewer still has the tool's colours, which must not be noted as the user's.
    await restoring.finally(() => {
      if (this.#givingBack === restoring && holders.get(this.viewer) === this)
        holders.delete(this.viewer);
    });
  }

  #noteView(): OwnView {
    const { models, showSpaces, showOpenings } = this.viewer;
    const saved = this.viewer.saveView().models;
    return {
      models: models.map((model, index) => [model, saved[index] as SavedModel]),
      showSpaces,
      showOpenings,
    };
  }

  #restore({ models, showSpaces, showOpenings }: OwnView): Promise<unknown> {
    const { viewer } = this;
    viewer.configure({ showSpaces, showOpenings }, user);
    const changes = [viewer.showAll(user), viewer.clearColours(user)];
    for (const [model, { visible, hidden, xrayed, colours }] of models) {
      if (!viewer.models.includes(model)) continue;
      model.setVisible(visible, user);
      changes.push(
        viewer.hide(exactly(model, hidden), user),
        viewer.xray(exactly(model, xrayed), user),
        ...Object.entries(colours).map(([colour, ids]) =>
          viewer.colour(exactly(model, ids), colour, user),
        ),
      );
    }
    return Promise.all(changes);
  }
}
