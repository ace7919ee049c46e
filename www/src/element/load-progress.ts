import type { EventDetails } from './events.js';

type Progress = EventDetails['progress'];

/** Where each phase of a model starts and ends on the progress bar. */
const phases = { reading: [0, 0.3], indexing: [0.3, 0.35], meshing: [0.35, 1] } as const;

/** The page is told only of steps of at least this size, and of the end. */
const leastStep = 0.01;

/** Turns the progress of each phase of each model into one rising fraction for the whole load. */
export class LoadProgress {
  modelIndex = 0;
  modelCount = 1;
  #reported = -1;

  /** `name` is that of the model which is on its way. */
  constructor(
    public name: string,
    private readonly onProgress: (progress: Progress) => void,
  ) {}

  report(phase: Progress['phase'], fractionOfPhase: number): void {
    const [start, end] = phases[phase];
    const fractionOfModel = start + (end - start) * fractionOfPhase;
    const fraction = (this.modelIndex + fractionOfModel) / this.modelCount;
    if (fraction < this.#reported + leastStep && fraction < 1) return;
    this.#reported = fraction;
    this.onProgress({ name: this.name, phase, fraction });
  }
}
