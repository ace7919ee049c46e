// Undo and redo, for what the user does to visibility, colours, sections and the selection.
import type { SavedView } from '../api.js';
import { type Inspector, onChange, user } from './inspector.js';

const mostSteps = 50;

/**
 * One step is all that happens between two presses of a key or a pointer, so a drag is one step, and so
 * is an action that fires several events. What the page itself changes is no step.
 */
export class History {
  #past: SavedView[] = [];
  #future: SavedView[] = [];
  /** The state at the last press. It is taken only when it is needed. */
  #present: SavedView | undefined;
  /** Who has changed something since then. */
  #changedBy: 'user' | 'page' | undefined;
  #restoring: Promise<void> = Promise.resolve();
  #isRestoring = false;

  constructor(private readonly inspector: Inspector) {
    const { viewer, signal } = inspector;
    const aspects = ['visibility', 'colours', 'sections', 'placement'];
    viewer.addEventListener(
      'change',
      ({ target, detail }) =>
        target === viewer && aspects.includes(detail.aspect) && this.#note(detail.user),
      { signal },
    );
    viewer.addEventListener('select', ({ detail }) => this.#note(detail?.user), { signal });
    for (const type of ['pointerdown', 'keydown'])
      viewer.addEventListener(type, () => this.#endStep(), { signal, capture: true });
    onChange(inspector, ['models'], () => {
      this.#past = [];
      this.#future = [];
      this.#present = this.#changedBy = undefined;
    });
  }

  get canUndo(): boolean {
    return this.#past.length > 0 || (this.#changedBy === 'user' && this.#present !== undefined);
  }

  get canRedo(): boolean {
    return this.#future.length > 0 && this.#changedBy !== 'user';
  }

  undo(): Promise<void> {
    return this.#inTurn(() => this.#travel(this.#past, this.#future));
  }

  redo(): Promise<void> {
    return this.#inTurn(() => this.#travel(this.#future, this.#past));
  }

  #note(isUser: boolean): void {
    if (this.#isRestoring) return;
    if (isUser) this.#changedBy = 'user';
    else this.#changedBy ??= 'page';
  }

  #endStep(): void {
    if (this.#isRestoring || (this.#present && !this.#changedBy)) return;
    const [before, now] = [this.#present, this.inspector.viewer.saveView()];
    if (before && this.#changedBy === 'user' && gist(before) !== gist(now)) {
      this.#past.push(before);
      this.#past.splice(0, this.#past.length - mostSteps);
      this.#future.length = 0;
    }
    this.#present = now;
    this.#changedBy = undefined;
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.#restoring.then(work);
    this.#restoring = turn.catch(() => undefined);
    return turn;
  }

  async #travel(from: SavedView[], to: SavedView[]): Promise<void> {
    this.#endStep();
    const state = from.pop();
    if (!state || !this.#present) return;
    to.push(this.#present);
    const { viewer } = this.inspector;
    const { settings, navigation, measurements } = viewer.saveView();
    this.#isRestoring = true;
    try {
      await viewer.restoreView(
        { ...state, camera: undefined, settings, navigation, measurements },
        user,
      );
    } finally {
      this.#isRestoring = false;
      this.#present = state;
      void this.inspector.update();
    }
  }
}

function gist({ planes, box, models, storeyGap }: SavedView): string {
  return JSON.stringify([
    planes,
    box,
    storeyGap,
    models.map((model) => ({ ...model, guids: undefined })),
  ]);
}
