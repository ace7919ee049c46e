// Runs in the browser: times a viewer from the choice of a file until the GPU has drawn all of it.
import { finished } from '../gpu.js';

/** A viewer that has been started, and fills the element that it was given. */
export interface Racer {
  /** Resolves once the frame with the whole model has been sent to the canvas. */
  show(file: File): Promise<HTMLCanvasElement>;
  close(): Promise<void>;
}

export type StartRacer = (stage: HTMLElement) => Promise<Racer>;

/** What the page offers to the benchmark. */
export interface Race {
  /** The milliseconds that the file which was chosen last has taken. */
  lap: Promise<number> | undefined;
  close(): Promise<void>;
}

export async function race(start: StartRacer): Promise<Race> {
  const stage = document.body.appendChild(document.createElement('div'));
  stage.style.cssText = 'position: fixed; inset: 0';
  const racer = await start(stage);
  const state: Race = { lap: undefined, close: () => racer.close() };
  async function time(file: File): Promise<number> {
    const before = performance.now();
    await finished(await racer.show(file));
    return performance.now() - before;
  }
  const input = document.body.appendChild(document.createElement('input'));
  input.type = 'file';
  input.hidden = true;
  input.addEventListener('change', () => {
    const [file] = input.files ?? [];
    if (file) state.lap = time(file);
  });
  return state;
}
