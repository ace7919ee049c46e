// The loads of one viewer: which are running, what replaces what, and when `src` starts.
import type { ModelSource } from '../engine/file.js';
import { OrielError, toOrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { ViewerAttributes } from './attributes.js';
import type { Cause } from './cause.js';
import type { Frame } from './frame.js';
import { type LoadOptions, ModelLoad } from './load.js';
import type { Model } from './model.js';
import type { OpenModel } from './open-model.js';
import type { ViewerContext } from './viewer-context.js';

/** A lazy viewer starts to load when it is this near the window. */
const lazyMargin = '200px';

/** Starts, orders and cancels a viewer's loads. */
export class LoadQueue {
  readonly #running = new Set<ModelLoad>();
  /** An added model waits for the load before it, which may be about to close the rest, and is aligned with its result. */
  #previous: Promise<unknown> = Promise.resolve();
  #waitForView: IntersectionObserver | undefined;
  /** Counts changes of mind, so that several changes of `src` in one task start one load. */
  #request = 0;

  constructor(
    private readonly host: ViewerAttributes,
    private readonly context: ViewerContext<OpenModel>,
    private readonly frame: Frame,
    private readonly onReplace: (cause: Cause) => void,
  ) {}

  /** Cancels the other loads, and shows a model in place of those that are open. */
  async replace(source: ModelSource, options: LoadOptions): Promise<Model> {
    this.cancel();
    const load = new ModelLoad(this.context, this.host, options, () => this.onReplace(options));
    return this.#track(load, options, () => load.run(source));
  }

  /** Shows a model beside the others, once the load before it has ended. */
  async add(source: ModelSource, options: LoadOptions): Promise<Model> {
    const load = new ModelLoad(this.context, this.host, options);
    return this.#track(load, options, () => this.#previous.then(() => load.run(source)));
  }

  /** Reads an open model's file again, once the load before it has ended. */
  async reopen(model: Model, options: LoadOptions): Promise<Model> {
    const load = new ModelLoad(this.context, this.host, options);
    return this.#track(load, options, async () => {
      await this.#previous;
      const old = this.context.models.find((open) => open === model);
      if (!old) throw new OrielError('cancelled', message('model-closed', { name: model.name }));
      return load.rerun(old);
    });
  }

  /** Runs a load, and tells the page that the viewer is busy and how the load ends. */
  async #track(load: ModelLoad, options: LoadOptions, run: () => Promise<Model>): Promise<Model> {
    const cancel = () => load.cancel();
    options.signal?.addEventListener('abort', cancel);
    if (options.signal?.aborted) cancel();
    this.#running.add(load);
    this.frame.showError(undefined);
    if (this.#running.size === 1) this.context.changed('busy', options);
    const result = run();
    this.#previous = result.then(
      () => undefined,
      () => undefined,
    );
    try {
      return await result;
    } catch (cause) {
      const error = toOrielError(cause);
      if (error.reason !== 'cancelled') this.context.fail(error, options);
      throw error;
    } finally {
      options.signal?.removeEventListener('abort', cancel);
      this.#running.delete(load);
      if (!this.busy) {
        this.frame.hideProgress();
        this.context.changed('busy', options);
      }
    }
  }

  /** Cancels every load, and a lazy `src` that is still waiting. */
  cancel(): void {
    this.#request++;
    this.#waitForView?.disconnect();
    for (const load of this.#running) load.cancel();
  }

  /** Loads `src`: now, or when the element comes near the window. */
  followSrc(): void {
    this.cancel();
    const { host } = this;
    const request = this.#request;
    const start = () => {
      // The `error` event reports a failure.
      if (request === this.#request) this.replace(host.src, {}).catch(() => undefined);
    };
    if (!host.isConnected || !host.src) return;
    if (host.loading === 'eager') return queueMicrotask(start);
    const onChange = (entries: IntersectionObserverEntry[]) => {
      if (entries.some((entry) => entry.isIntersecting)) start();
    };
    this.#waitForView = new IntersectionObserver(onChange, { rootMargin: lazyMargin });
    this.#waitForView.observe(host);
  }

  /** Whether a load is running. */
  get busy(): boolean {
    return this.#running.size > 0;
  }

  /** Whether nothing is open or on its way. */
  get empty(): boolean {
    return !this.busy && this.context.models.length === 0;
  }
}
