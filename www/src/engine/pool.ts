// The workers that read and mesh one model, of which one stays to answer queries.
import type { EngineKind } from '../assets.js';
import type { FileContents, OpenOptions } from '../generated/engine.js';
import { type ChunkSource, inSlices, smallFileBytes } from './chunks.js';
import { mostHelpers } from './copies.js';
import { feed } from './feed.js';
import { Meshing, type MeshingOptions } from './meshing.js';
import { onlyModel } from './protocol.js';
import { EngineWorker, type Seat } from './worker.js';

/** Below this size, a second worker would start after the first had finished. */
const tinyFileBytes = 200e3;
/** So many of a page's models keep a worker to themselves. Further small ones share. */
const mostUnshared = 2;
let unsharedCount = 0;

export class WorkerPool {
  /** Only the analysis engine reads ifcXML. */
  #kind: EngineKind = 'engine';
  #first: EngineWorker;
  #helpers: EngineWorker[] = [];
  /** The helpers that have indexed the model, or are doing so. Each resolves to whether it could. */
  #indexed = new Map<EngineWorker, Promise<boolean>>();
  #seat: Promise<Seat> | undefined;
  /** The calls of `use` that have not ended. */
  readonly #uses = new Set<Promise<unknown>>();
  /** The size of the model or of its file, whichever is greater. */
  #bytes = 0;
  #meshing: Meshing | undefined;
  #productCount = 0;

  /**
   * The first worker starts at once, beside the fetch. The helpers start when the file's size is known.
   * Aborting `signal` ends them all.
   */
  constructor(
    private file: Promise<ChunkSource>,
    readonly options: OpenOptions,
    private readonly mostWorkers: number,
    private readonly signal: AbortSignal,
  ) {
    this.#first = new EngineWorker(this.#kind, signal);
  }

  /** Gives the file to the workers, and says what is in it. */
  async read(onProgress?: (bytes: number) => void): Promise<FileContents> {
    await this.#feed(await this.file, onProgress);
    const contents = await this.#first.call('contents', this.options.index ?? 0);
    this.#bytes = Math.max(contents.size, contents.fileSize);
    // An archive may inflate to any size, and each helper would hold all of that.
    this.#keepHelpers(mostHelpers(contents.size));
    if (contents.isXml) await this.#moveToAnalysisEngine(contents);
    return contents;
  }

  /** Indexes the model that has been read. */
  async open(): Promise<void> {
    for (const helper of this.#helpers) {
      const opening = helper.call('open', this.options);
      this.#indexed.set(
        helper,
        opening.then(
          () => true,
          () => false,
        ),
      );
    }
    const opening = this.#first.call('open', this.options);
    [, this.#productCount] = await Promise.all([
      opening,
      this.#first.call('productCount', onlyModel),
    ]);
  }

  /** Meshes every product, and then ends all workers but one. */
  async mesh(onBatch: MeshingOptions['onBatch']): Promise<void> {
    const meshing = new Meshing({
      productCount: this.#productCount,
      replace: () => this.#reopen(),
      onBatch,
    });
    const lead = async () => {
      const worker = await meshing.run(this.#first);
      // A helper that is still indexing has come too late.
      for (const helper of this.#helpers) if (!meshing.has(helper)) helper.end();
      return worker;
    };
    const help = async (helper: EngineWorker) => {
      const isReady = await this.#indexed.get(helper);
      const last = isReady ? await meshing.run(helper) : helper;
      last.end();
    };
    const [worker] = await Promise.all([lead(), ...this.#helpers.map(help)]);
    this.#meshing = meshing;
    const seat = { worker, model: onlyModel };
    this.#seat = Promise.resolve(seat);
    await this.#replayProblems(seat);
  }

  /** Settles which worker answers for the meshed model. If it cannot share one, it keeps its own. */
  async settle(): Promise<void> {
    if (this.signal.aborted) return;
    if (unsharedCount < mostUnshared || this.#bytes > smallFileBytes) {
      unsharedCount++;
      this.signal.addEventListener('abort', () => unsharedCount--);
      return;
    }
    try {
      const { lasting } = await import('./shared-workers.js');
      this.file = Promise.resolve(await lasting(await this.file, this.signal));
    } catch {
      return;
    }
    await this.#share();
  }

  /**
   * Does something in the worker that answers queries. If a shared worker dies meanwhile, another
   * model may be to blame, so it is done again in a worker of this model's own.
   */
  use<Result>(work: (seat: Seat) => Promise<Result>): Promise<Result> {
    const result = this.#livingSeat().then((seat) =>
      work(seat).catch((error: unknown) => {
        if (!seat.worker.isShared || !seat.worker.ended) throw error;
        return this.#livingSeat().then(work);
      }),
    );
    const ended: Promise<unknown> = Promise.allSettled([result]).then(() =>
      this.#uses.delete(ended),
    );
    this.#uses.add(ended);
    return result;
  }

  /** A file that opens as the same model. It comes from the worker's memory wherever that can be. */
  async copyOfFile(): Promise<ChunkSource> {
    const size = await this.use(({ worker, model }) => worker.call('sourceSize', model));
    if (size === undefined) return this.file;
    return inSlices(size, (offset, length) =>
      this.use(({ worker, model }) => worker.call('readSource', model, offset, length)),
    );
  }

  /** A worker that has died is replaced. */
  #livingSeat(): Promise<Seat> {
    const current = this.#seat ?? Promise.resolve({ worker: this.#first, model: onlyModel });
    const replace = async (wasShared = false) => {
      const seat = { worker: await this.#reopen(), model: onlyModel };
      await this.#replayProblems(seat);
      if (wasShared) void this.#share();
      return seat;
    };
    this.#seat = current.then(
      (seat) => (seat.worker.ended ? replace(seat.worker.isShared) : seat),
      () => replace(),
    );
    return this.#seat;
  }

  /** Moves to a shared worker. The model's own answers meanwhile, and stays if that fails. */
  async #share(): Promise<void> {
    try {
      const { findSeat } = await import('./shared-workers.js');
      // A request that has killed one shared worker must not get to the next.
      await Promise.all(this.#uses);
      const own = await this.#seat;
      if (!own || own.worker.ended) return;
      const { options, signal } = this;
      const tenant = { kind: this.#kind, file: await this.file, bytes: this.#bytes };
      const seat = await findSeat(own, { ...tenant, options, signal });
      if (seat.worker === own.worker) return;
      await this.#replayProblems(seat);
      const last = this.#seat;
      this.#seat = Promise.resolve(seat);
      await Promise.all(this.#uses);
      (await last)?.worker.end();
    } catch {
      return;
    }
  }

  async #feed(
    file: ChunkSource,
    onProgress?: (bytes: number) => void,
    modelSize = file.size,
  ): Promise<void> {
    const isWorthSharing = modelSize === 0 || modelSize > tinyFileBytes;
    const length = isWorthSharing ? Math.min(this.mostWorkers - 1, mostHelpers(modelSize)) : 0;
    this.#helpers = Array.from({ length }, () => new EngineWorker(this.#kind, this.signal));
    await feed(file, [this.#first, ...this.#helpers], this.signal, onProgress);
  }

  /** The base engine hands the file over, so that it need not be downloaded again. */
  async #moveToAnalysisEngine({ size, fileSize }: FileContents): Promise<void> {
    const holder = this.#first;
    this.#keepHelpers(0);
    this.#kind = 'analysis';
    this.#first = new EngineWorker(this.#kind, this.signal);
    const file = inSlices(fileSize, (offset, length) => holder.call('readFile', offset, length));
    await this.#feed(file, undefined, size);
    holder.end();
  }

  #keepHelpers(count: number): void {
    for (const helper of this.#helpers.splice(count)) helper.end();
  }

  /** A new worker that has indexed the model. */
  async #reopen(): Promise<EngineWorker> {
    const worker = new EngineWorker(this.#kind, this.signal);
    try {
      if (worker.ended) throw worker.ended;
      await feed(await this.file, [worker], this.signal);
      await worker.call('open', this.options);
      return worker;
    } catch (error) {
      worker.end();
      throw error;
    }
  }

  /** Tells a worker the problems that all of them found in meshing. */
  async #replayProblems({ worker, model }: Seat): Promise<void> {
    if (!this.#meshing) return;
    const { problems, lost } = this.#meshing;
    await Promise.all([
      worker.call('addShapeProblems', model, problems),
      ...lost.map(({ index, cause }) => worker.call('reportLost', model, index, cause)),
    ]);
  }
}
