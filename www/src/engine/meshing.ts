// Hands out ranges of products to workers as they become free, and goes on when one dies.
import { OrielError, toOrielError } from '../errors.js';
import { Backlog, type Range } from './backlog.js';
import { onlyModel } from './protocol.js';
import type { EngineWorker } from './worker.js';

export interface MeshingOptions {
  productCount: number;
  /** A worker to take the place of a dead one. */
  replace(): Promise<EngineWorker>;
  /** Each worker is one stream of batches. */
  onBatch(stream: number, bytes: Uint8Array, fraction: number): void;
}

/** Each death costs a new reading of the file. */
const mostLost = 32;
/** With a second range at hand, a worker does not wait for a busy page. */
const rangesInFlight = 2;

export class Meshing {
  /** In the engine's own JSON, for the worker that answers queries. */
  readonly problems: string[] = [];
  readonly lost: { index: number; cause: string | undefined }[] = [];
  readonly #backlog: Backlog;
  /** Products of a range that killed its worker, to be tried one at a time. */
  readonly #suspects: number[] = [];
  /** The replies that are awaited. Any of them may give products back. */
  readonly #pending = new Set<Promise<unknown>>();
  readonly #lanes = new Set<EngineWorker>();
  #done = 0;
  #streams = 0;

  constructor(private readonly options: MeshingOptions) {
    this.#backlog = new Backlog(options.productCount);
  }

  /** Works until no product is left. Resolves to the worker, or to the one that replaced it. */
  async run(worker: EngineWorker): Promise<EngineWorker> {
    if (worker.ended && this.#lanes.size > 0) return worker;
    const lane = this.#lanes.size;
    this.#lanes.add(worker);
    while (!(await this.#drain(worker, lane))) worker = await this.options.replace();
    return worker;
  }

  /** Whether a worker has joined the meshing. */
  has(worker: EngineWorker): boolean {
    return this.#lanes.has(worker);
  }

  /** Resolves to false if the worker died. */
  async #drain(worker: EngineWorker, lane: number): Promise<boolean> {
    const stream = this.#streams++;
    const asked: Promise<boolean>[] = [];
    for (;;) {
      while (asked.length < rangesInFlight) {
        const range = this.#take(lane);
        if (!range) break;
        asked.push(this.#track(this.#mesh(worker, lane, stream, range, asked.at(-1))));
      }
      const oldest = asked.shift();
      if (oldest) {
        if (await oldest) continue;
        // The ranges behind it are given back as they fail.
        await Promise.all(asked);
        return false;
      }
      if (this.#pending.size === 0) return true;
      await Promise.race(this.#pending);
    }
  }

  /** Counts a reply among those that are awaited, until it has been handled. */
  #track(handled: Promise<boolean>): Promise<boolean> {
    const settled: Promise<unknown> = Promise.allSettled([handled]).then(() =>
      this.#pending.delete(settled),
    );
    this.#pending.add(settled);
    return handled;
  }

  #take(lane: number): Range | undefined {
    const suspect = this.#suspects.pop();
    return suspect === undefined ? this.#backlog.take(lane) : [suspect, suspect + 1];
  }

  /** Resolves to whether the worker lives. `previous` does the same for the range that it was given before. */
  async #mesh(
    worker: EngineWorker,
    lane: number,
    stream: number,
    range: Range,
    previous?: Promise<boolean>,
  ) {
    const [start, end] = range;
    const reply = await worker.call('mesh', onlyModel, start, end).catch(toOrielError);
    if ((await previous) === false) {
      this.#backlog.giveBack(lane, range);
      return false;
    }
    if (reply instanceof OrielError) {
      worker.end(reply);
      this.#narrow(range, reply);
      return false;
    }
    this.#backlog.giveBack(lane, [reply.reached, end]);
    this.#done += reply.reached - start;
    if (reply.problems !== '[]') this.problems.push(reply.problems);
    this.options.onBatch(stream, reply.bytes, this.#done / this.options.productCount);
    return true;
  }

  /** A range that killed its worker is tried again one product at a time, and the guilty one left out. */
  #narrow([start, end]: Range, error: OrielError): void {
    if (error.reason === 'cancelled') throw error;
    if (end - start > 1) {
      for (let index = end - 1; index >= start; index--) this.#suspects.push(index);
      return;
    }
    if (this.lost.length === mostLost) throw error;
    const cause = error.reason === 'memory' ? undefined : error.message;
    this.lost.push({ index: start, cause });
    this.#done++;
  }
}
