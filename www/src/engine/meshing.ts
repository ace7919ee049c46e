// Hands out ranges of products to workers as they become free, and goes on when one dies.
import { OrielError, toOrielError } from '../errors.js';
import type { EngineWorker } from './worker.js';

type Range = readonly [start: number, end: number];

export interface MeshingOptions {
  productCount: number;
  /** A worker to take the place of a dead one. */
  replace(): Promise<EngineWorker>;
  /** Each worker is one stream of batches. */
  onBatch(stream: number, bytes: Uint8Array, fraction: number): void;
}

/** A batch of this much work keeps the first elements early, and the page's share of it short. */
const batchMilliseconds = 30;
const batchBytes = 4e6;
const mostProducts = 1024;
/** Each death costs a new reading of the file. */
const mostLost = 32;

export class Meshing {
  /** In the engine's own JSON, for the worker that answers queries. */
  readonly problems: string[] = [];
  readonly lost: { index: number; cause: string }[] = [];
  readonly #retries: Range[] = [];
  #next = 0;
  #done = 0;
  #streams = 0;
  readonly #lanes = new Set<EngineWorker>();

  constructor(private readonly options: MeshingOptions) {}

  /** Works until no range is left. Resolves to the worker, or to the one that replaced it. */
  async run(worker: EngineWorker): Promise<EngineWorker> {
    if (worker.ended && this.#lanes.size > 0) return worker;
    this.#lanes.add(worker);
    while (!(await this.#drain(worker))) worker = await this.options.replace();
    return worker;
  }

  employs(worker: EngineWorker): boolean {
    return this.#lanes.has(worker);
  }

  /** Resolves to false if the worker died. */
  async #drain(worker: EngineWorker): Promise<boolean> {
    const stream = this.#streams++;
    const asked: { range: Range; reply: ReturnType<typeof mesh> }[] = [];
    const mesh = (range: Range) => worker.call('mesh', ...range).catch(toOrielError);
    for (let count = 8; ;) {
      // Two at a time, so that the worker does not wait for a busy page.
      for (let range; asked.length < 2 && (range = this.#take(count));) asked.push({ range, reply: mesh(range) });
      const oldest = asked.shift();
      if (!oldest) return true;
      const reply = await oldest.reply;
      if (reply instanceof OrielError) {
        worker.end(reply);
        this.#retries.push(...asked.map(({ range }) => range));
        this.#narrow(oldest.range, reply);
        return false;
      }
      const size = oldest.range[1] - oldest.range[0];
      this.#done += size;
      if (reply.problems !== '[]') this.problems.push(reply.problems);
      this.options.onBatch(stream, reply.bytes, this.#done / this.options.productCount);
      const growth = Math.min(2, batchMilliseconds / reply.milliseconds, batchBytes / reply.bytes.length);
      count = Math.min(Math.ceil(size * growth), mostProducts);
    }
  }

  #take(count: number): Range | undefined {
    const left = this.options.productCount - this.#next;
    if (this.#retries.length > 0 || left === 0) return this.#retries.pop();
    const start = this.#next;
    // Ranges shrink towards the end, so that the workers finish together.
    this.#next += Math.min(count, Math.ceil(left / (4 * this.#lanes.size)));
    return [start, this.#next];
  }

  /** A range that killed its worker is tried again one product at a time, and the guilty one left out. */
  #narrow([start, end]: Range, error: OrielError): void {
    if (error.reason === 'cancelled') throw error;
    if (end - start > 1) {
      for (let index = end - 1; index >= start; index--) this.#retries.push([index, index + 1]);
      return;
    }
    if (this.lost.length === mostLost) throw error;
    const cause = error.reason === 'memory' ? 'it needs more memory than there is' : error.message;
    this.lost.push({ index: start, cause });
    this.#done++;
  }
}
