import { startupError } from '../assets.js';
import type { Cause } from './cause.js';
import type { Model } from './model.js';
import type { Vec3 } from './space.js';
import type { ViewerContext } from './viewer-context.js';

/** A place on Earth, in degrees north and east. */
export interface Place {
  latitude: number;
  longitude: number;
}

/** A moment, and a place if it is not the model's own. */
export interface SunOptions extends Partial<Place> {
  /** Text is read as `Date` reads it, so give its offset: `2026-06-21T12:00+02:00`. */
  time: Date | string;
}

/** Where the sun stands. */
export interface SunState extends Place {
  /** In UTC, as ISO 8601. */
  time: string;
  /** In degrees, clockwise from true north. */
  azimuth: number;
  /** In degrees above the horizon. */
  elevation: number;
  /** The unit direction to the sun, in the viewer's coordinates. */
  direction: Vec3;
}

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
