import { startupError } from '../assets.js';
import type { Cause } from './cause.js';
import type { Model } from './model.js';
import type { Place, SunOptions, SunState } from './sun-placing.js';
import type { ViewerContext } from './viewer-context.js';

const loadPlacing = () =>
  import('./sun-placing.js').catch((cause: unknown) =>
    Promise.reject(startupError('analysis', cause)),
  );

/** The real sun, at a date and a time. It takes the place of the studio's sun, or of the model's. */
export class Sun {
  readonly #context: ViewerContext<Model>;
  #state: SunState | undefined;
  /** Counts the calls, so that a slow one cannot undo a later one. */
  #turn = 0;

  /** @internal */
  constructor(context: ViewerContext<Model>) {
    this.#context = context;
  }

  /** Where it stands, if it has been set. */
  get state(): SunState | undefined {
    return this.#state;
  }

  /** The place of the first open model that has one. */
  async placeOfModels(): Promise<Place | undefined> {
    return (await loadPlacing()).placeOf(this.#context.models);
  }

  /** Lights the models as at that time. Rejects if neither the options nor the models have a place. */
  async set(options: SunOptions, cause?: Cause): Promise<SunState> {
    const turn = ++this.#turn;
    const state = await (await loadPlacing()).placeSun(this.#context.models, options);
    if (turn === this.#turn) this.#show(state, cause);
    return state;
  }

  /** Goes back to the studio's sun, or to the model's. */
  clear(cause?: Cause): void {
    this.#turn++;
    if (this.#state) this.#show(undefined, cause);
  }

  #show(state: SunState | undefined, cause?: Cause): void {
    this.#state = state;
    this.#context.update((view) => view.setSun(Float64Array.from(state?.direction ?? [])));
    this.#context.changed('sun', cause);
  }
}
