// Work that follows a changing wish: one piece runs at a time, and wishes in between are skipped.
import type { Inspector } from '../inspector.js';

/** A wish must hold this long, so that a drag starts no work on its way. */
const restMilliseconds = 150;

/** Cancelling would end the analysis engine and lose its meshes, so work is left to finish. */
export class Latest<Value> {
  /** What the last work has made, and the wish that it was for. */
  done: { key: string; value?: Value; error?: unknown } | undefined;
  #wish: { key: string; work: () => Promise<Value> } | undefined;
  #timer: number | undefined;
  #isRunning = false;

  constructor(private readonly inspector: Inspector) {}

  /** Whether the last wish is still to be met. */
  get isPending(): boolean {
    return this.#wish !== undefined && this.#wish.key !== this.done?.key;
  }

  /** `key` says all that the result depends on. */
  want(key: string, work: () => Promise<Value>): void {
    if (key === this.#wish?.key) return;
    this.#wish = { key, work };
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#run(), restMilliseconds);
  }

  forget(): void {
    this.#wish = this.done = undefined;
  }

  async #run(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    while (this.#wish && this.isPending && !this.inspector.signal.aborted) {
      const { key, work } = this.#wish;
      const outcome = await work().then(
        (value) => ({ value }),
        (error: unknown) => ({ error }),
      );
      if (this.#wish) this.done = { key, ...outcome };
      void this.inspector.update();
    }
    this.#isRunning = false;
  }
}
