// Keeps the table on show in step with what the user has chosen.
import type { Model, TableOptions } from '../../api.js';
import type { Inspector } from '../inspector.js';
import { Outline } from './outline.js';

/** Work that is done sooner than this shows no progress. */
const quietMilliseconds = 250;

export class Loader {
  /** The last table that was made. It stays while the next is on its way. */
  outline: Outline | undefined;
  failure: { error: unknown } | undefined;
  /** How far long work is, from 0 to 1. */
  progress: number | undefined;
  #inputs: unknown[] | undefined;
  #work: AbortController | undefined;

  constructor(
    private readonly inspector: Inspector,
    private readonly onLoad: (outline: Outline, options: TableOptions<Model>) => void,
  ) {}

  get isBusy(): boolean {
    return this.#work !== undefined;
  }

  /**
   * Makes the table, unless its inputs are those of the last. Stopping the engine would lose all that
   * it has measured, so work that is under way is left to finish first.
   */
  want(inputs: unknown[], options: TableOptions<Model>): void {
    if (this.#work || this.#inputs?.every((input, index) => input === inputs[index])) return;
    this.#inputs = inputs;
    void this.#load(options);
  }

  cancel(): void {
    this.#work?.abort();
  }

  /** Lets go of the table, so that it is made again when it is next wanted. */
  reset(): void {
    this.#inputs = this.outline = this.failure = undefined;
  }

  async #load(options: TableOptions<Model>): Promise<void> {
    const { inspector } = this;
    const inputs = this.#inputs;
    const { signal } = (this.#work = new AbortController());
    const showProgress = (fraction: number) => {
      this.progress = fraction;
      void inspector.update();
    };
    const timer = setTimeout(() => showProgress(0), quietMilliseconds);
    const onProgress = (fraction: number) => this.progress !== undefined && showProgress(fraction);
    try {
      const table = await inspector.viewer.table({ ...options, onProgress, signal });
      const elements = await table.elements();
      if (inputs !== this.#inputs) return;
      this.outline = new Outline(table, elements, this.outline);
      this.failure = undefined;
      this.onLoad(this.outline, options);
    } catch (error) {
      if (inputs === this.#inputs) this.failure = { error };
    } finally {
      clearTimeout(timer);
      this.#work = this.progress = undefined;
      void inspector.update();
    }
  }
}
