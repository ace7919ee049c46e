// Long work that shows its progress, and that the user can cancel.
import { html } from 'lit/html.js';
import { text } from '../../messages/compare.js';
import type { WorkOptions } from '../../api.js';
import { button, buttons } from '../controls.js';
import type { Inspector } from '../inspector.js';

interface Running {
  label: string;
  fraction: number;
  controller: AbortController;
}

export class Job {
  #running: Running | undefined;

  constructor(private readonly inspector: Inspector) {}

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** Starts work in place of any that is running. `finish` is not called if it is cancelled or fails. */
  start<Result>(
    label: string,
    work: (options: WorkOptions) => Promise<Result>,
    finish: (result: Result) => unknown,
  ): void {
    const { inspector } = this;
    this.cancel();
    const running: Running = { label, fraction: 0, controller: new AbortController() };
    this.#running = running;
    const onProgress = (fraction: number) => {
      running.fraction = fraction;
      void inspector.update();
    };
    const { signal } = running.controller;
    const done = work({ onProgress, signal }).finally(() => {
      if (this.#running === running) this.#running = undefined;
      void inspector.update();
    });
    inspector.run(done.then((result) => signal.aborted || finish(result)));
    void inspector.update();
  }

  /** Returns whether there was anything to cancel. */
  cancel(): boolean {
    const running = this.#running;
    this.#running = undefined;
    running?.controller.abort();
    void this.inspector.update();
    return running !== undefined;
  }

  /** The progress while the work runs, and otherwise `idle`. */
  render(idle: unknown): unknown {
    if (!this.#running) return idle;
    const { label, fraction } = this.#running;
    return html`<progress aria-label=${label} value=${fraction}></progress>
      ${buttons(button(text('coordination.cancel'), () => this.cancel()))}`;
  }
}
