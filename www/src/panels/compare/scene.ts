// Shows a comparison in the view: four colours, and a blend from the old revision to the new one.
import type { Comparison, DifferenceStatus, Model } from '../../api.js';
import { BorrowedView, exactly } from '../coordination/borrowed-view.js';
import { type Inspector, user } from '../inspector.js';

export const statuses = ['added', 'removed', 'changed', 'same'] as const;

/** They differ in lightness too, for those who confuse red with green. */
export const colours: Record<DifferenceStatus, string> = {
  added: '#3fbf7f',
  removed: '#d9363e',
  changed: '#f5b82e',
  same: '#c9ccd1',
};

/** What is the same is faint, so that the changes within a building show. */
const sameOpacity = 0.16;

/** The opacity of the old revision's shapes, where the slider is in the middle. */
const ghostOpacity = 0.4;

/** The slider's ends are 0 and 1. */
export const middle = 0.5;

/** Some elements that look alike. */
interface Layer {
  status: DifferenceStatus;
  target: ReturnType<typeof exactly>;
  opacity: number;
}

function withOpacity(hexColour: string, opacity: number): string {
  return (
    hexColour +
    Math.round(255 * opacity)
      .toString(16)
      .padStart(2, '0')
  );
}

export class Scene {
  /** Where the slider is, from the old revision to the new one. */
  position = middle;
  readonly shown = new Set<DifferenceStatus>(statuses);
  readonly #view: BorrowedView;
  #comparison: Comparison<Model> | undefined;
  /** The old ids of the changed elements that have moved or have another shape. */
  #displaced = new Set<number>();
  #isPainting = false;
  #isStale = false;

  constructor(private readonly inspector: Inspector) {
    this.#view = new BorrowedView(inspector.viewer, () => void inspector.update());
  }

  show(comparison: Comparison<Model>, displaced: Set<number>): void {
    this.#comparison = comparison;
    this.#displaced = displaced;
    this.position = middle;
    for (const status of statuses) this.shown.add(status);
    this.repaint();
  }

  clear(): void {
    this.#comparison = undefined;
    this.inspector.run(this.#view.giveBack());
  }

  slide(position: number): void {
    this.position = position;
    this.repaint();
  }

  toggle(status: DifferenceStatus): void {
    if (!this.shown.delete(status)) this.shown.add(status);
    this.repaint();
  }

  /** Makes sure that the view has this comparison, with the elements of one revision in sight. */
  reveal(side: 'old' | 'new'): void {
    const isOutOfSight = this.position === (side === 'old' ? 1 : 0);
    if (isOutOfSight) this.position = middle;
    if (isOutOfSight || !this.#view.isHeld) this.repaint();
  }

  /** A drag of the slider asks more often than a large model can be painted. Only the last counts. */
  repaint(): void {
    this.#view.take();
    this.#isStale = true;
    void this.inspector.update();
    if (!this.#isPainting) this.inspector.run(this.#paintUntilFresh());
  }

  async #paintUntilFresh(): Promise<void> {
    this.#isPainting = true;
    try {
      while (this.#isStale && this.#comparison && this.#view.isHeld) {
        this.#isStale = false;
        await this.#paint(this.#comparison);
      }
    } finally {
      this.#isPainting = false;
    }
  }

  #paint(comparison: Comparison<Model>): Promise<unknown> {
    const { viewer } = this.inspector;
    const models = [comparison.oldModel, comparison.newModel];
    for (const model of models) if (!model.visible) model.setVisible(true, user);
    const everything = models.map((model) => exactly(model, [...model.elementIds]));
    const isSeen = ({ status, opacity }: Layer) => this.shown.has(status) && opacity > 0;
    const layers = this.#layers(comparison).filter(isSeen);
    const paint = ({ status, target, opacity }: Layer) =>
      viewer.colour(target, withOpacity(colours[status], opacity), user);
    return Promise.all([
      viewer.showAll(user),
      // What is hidden stays out of the way if the user shows all.
      viewer.colour(everything, withOpacity(colours.same, sameOpacity), user),
      viewer.isolate(
        layers.map(({ target }) => target),
        user,
      ),
      ...layers.map(paint),
    ]);
  }

  /** What is in one place in both revisions is drawn once, from the new one. */
  #layers({ oldModel, newModel, added, removed, changed, same }: Comparison<Model>): Layer[] {
    const toMiddle = Math.min(this.position / middle, 1);
    const pastMiddle = Math.max(this.position / middle - 1, 0);
    const oldOpacity = (1 - toMiddle * (1 - ghostOpacity)) * (1 - pastMiddle);
    const displaced = changed.filter(([old]) => this.#displaced.has(old));
    const inPlace = changed.filter(([old]) => !this.#displaced.has(old));
    const before = (pairs: [number, number][]) =>
      exactly(
        oldModel,
        pairs.map(([old]) => old),
      );
    const after = (pairs: [number, number][]) =>
      exactly(
        newModel,
        pairs.map(([, id]) => id),
      );
    return [
      { status: 'same', target: after(same), opacity: sameOpacity },
      { status: 'removed', target: exactly(oldModel, removed), opacity: oldOpacity },
      { status: 'added', target: exactly(newModel, added), opacity: toMiddle },
      { status: 'changed', target: after(inPlace), opacity: 1 },
      { status: 'changed', target: before(displaced), opacity: oldOpacity },
      { status: 'changed', target: after(displaced), opacity: toMiddle },
    ];
  }
}
