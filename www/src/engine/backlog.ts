// The products that are still to be meshed, and which worker is to take them.

export type Range = readonly [start: number, end: number];

const mostProducts = 1024;
/** A range that has been handed out cannot be taken over, so only this part of a stretch goes at a time. */
const shareHandedOut = 1 / 4;

const size = ([start, end]: Range) => end - start;

/**
 * Neighbours in a file tend to share shapes, and every worker that meets a shape must mesh it. So each worker keeps to
 * a stretch of its own, and only when that is done takes over half of the longest that is left.
 */
export class Backlog {
  /** Each worker's ranges, in the order in which it will take them. */
  readonly #stretches = new Map<number, Range[]>();

  constructor(productCount: number) {
    this.giveBack(0, [0, productCount]);
  }

  /** The next range for a worker. Workers count from 0. */
  take(worker: number): Range | undefined {
    const range = this.#stretch(worker).shift() ?? this.#takeOver();
    if (!range) return undefined;
    const [start, end] = range;
    const cut = start + Math.min(Math.ceil(size(range) * shareHandedOut), mostProducts);
    this.giveBack(worker, [cut, end]);
    return [start, cut];
  }

  /** Makes a range the next that a worker takes. */
  giveBack(worker: number, [start, end]: Range): void {
    if (end <= start) return;
    const stretch = this.#stretch(worker);
    const [next] = stretch;
    if (next?.[0] === end) stretch[0] = [start, next[1]];
    else stretch.unshift([start, end]);
  }

  #stretch(worker: number): Range[] {
    const stretch = this.#stretches.get(worker) ?? [];
    this.#stretches.set(worker, stretch);
    return stretch;
  }

  /** Takes the second half of the longest range from whichever worker has it. */
  #takeOver(): Range | undefined {
    const stretches = [...this.#stretches.values()];
    const [longest] = stretches.flat().sort((a, b) => size(b) - size(a));
    const owner = longest && stretches.find((stretch) => stretch.includes(longest));
    if (!owner) return undefined;
    const [start, end] = longest;
    const middle = start + Math.floor(size(longest) / 2);
    const index = owner.indexOf(longest);
    if (middle > start) owner[index] = [start, middle];
    else owner.splice(index, 1);
    return [middle, end];
  }
}
