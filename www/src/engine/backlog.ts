// The products that are still to be meshed, and which worker is to take them.

export type Range = readonly [start: number, end: number];

const mostProducts = 1024;

/**
 * Neighbours in a file tend to share shapes, and every worker that meets a shape must mesh it. So each worker keeps to
 * a stretch of its own, and only when that is done takes over half of the longest that is left.
 */
export class Backlog {
  /** Each worker's ranges, in the order in which it will take them. */
  readonly #stretches: Range[][] = [];

  constructor(productCount: number) {
    this.#stretches.push(productCount > 0 ? [[0, productCount]] : []);
  }

  /** Workers count from 0. */
  take(worker: number): Range | undefined {
    const [start, end] = this.#stretch(worker).shift() ?? this.#takeOver() ?? [0, 0];
    // A range that has been handed out cannot be taken over, so most of a stretch stays behind.
    const cut = start + Math.min(Math.ceil((end - start) / 4), mostProducts);
    this.giveBack(worker, [cut, end]);
    return cut > start ? [start, cut] : undefined;
  }

  /** The worker will take it next. */
  giveBack(worker: number, [start, end]: Range): void {
    const own = this.#stretch(worker);
    if (end > start) own.unshift([start, own[0]?.[0] === end ? (own.shift()?.[1] ?? end) : end]);
  }

  #stretch(worker: number): Range[] {
    return (this.#stretches[worker] ??= []);
  }

  #takeOver(): Range | undefined {
    const size = ([start, end]: Range) => end - start;
    const [longest] = this.#stretches.flat().sort((a, b) => size(b) - size(a));
    const owner =
      longest && this.#stretches.find((stretch?: Range[]) => stretch?.includes(longest));
    if (!owner) return undefined;
    const [start, end] = longest;
    const middle = start + Math.floor(size(longest) / 2);
    owner.splice(owner.indexOf(longest), 1, ...(middle > start ? [[start, middle] as const] : []));
    return [middle, end];
  }
}
