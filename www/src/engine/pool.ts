// The workers that read and mesh one model, of which one stays to answer queries.
import type { EngineKind } from '../assets.js';
import type { FileContents, OpenOptions } from '../generated/engine.js';
import { type ChunkSource, inSlices } from './chunks.js';
import { mostHelpers } from './copies.js';
import { feed } from './feed.js';
import { Meshing, type MeshingOptions } from './meshing.js';
import { onlyModel } from './protocol.js';
import { EngineWorker } from './worker.js';

/** Below this size, a second worker would start after the first had finished. */
const tinyFileBytes = 200e3;

export class WorkerPool {
  /** Only the analysis engine reads ifcXML. */
  #kind: EngineKind = 'engine';
  #first: EngineWorker;
  #helpers: EngineWorker[] = [];
  /** The helpers that have indexed the model, or are doing so. Each resolves to whether it could. */
  #indexed = new Map<EngineWorker, Promise<boolean>>();
  #answering: Promise<EngineWorker> | undefined;
  #meshing: Meshing | undefined;
  #productCount = 0;

  /**
   * The first worker starts at once, beside the fetch. The helpers start when the file's size is known.
   * Aborting `signal` ends them all.
   */
  constructor(
    private readonly file: Promise<ChunkSource>,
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
    this.#answering = Promise.resolve(worker);
    await this.#replayProblems(worker);
  }

  /** The worker that answers queries. One that has died is replaced. */
  worker(): Promise<EngineWorker> {
    const current = this.#answering ?? Promise.resolve(this.#first);
    const replace = async () => {
      const worker = await this.#reopen();
      await this.#replayProblems(worker);
      return worker;
    };
    this.#answering = current.then((worker) => (worker.ended ? replace() : worker), replace);
    return this.#answering;
  }

  /** A file that opens as the same model. It comes from the worker's memory wherever that can be. */
  async copyOfFile(): Promise<ChunkSource> {
    const worker = await this.worker();
    const size = await worker.call('sourceSize', onlyModel);
    if (size === undefined) return this.file;
    return inSlices(size, (offset, length) => worker.call('readSource', onlyModel, offset, length));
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
  async #replayProblems(worker: EngineWorker): Promise<void> {
    if (!this.#meshing) return;
    const { problems, lost } = this.#meshing;
    await Promise.all([
      worker.call('addShapeProblems', onlyModel, problems),
      ...lost.map(({ index, cause }) => worker.call('reportLost', onlyModel, index, cause)),
    ]);
  }
}
