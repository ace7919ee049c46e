// The workers that read and mesh one model.
import { feed, reopen } from './feed.js';
import { type ModelFile, smallFileBytes } from './file.js';
import { Meshing, type MeshingOptions } from './meshing.js';
import { EngineWorker } from './worker.js';

/** Below this size, a second worker would start after the first had finished. */
const tinyFileBytes = 200e3;

export class Crew {
  /** It starts at once, beside the fetch. The helpers start when the file's size is known. */
  readonly first: EngineWorker;
  /** Each with whether it has indexed the model. */
  readonly #helpers = new Map<EngineWorker, Promise<boolean>>();
  #productCount = 0;

  /** `index` says which of the file's models. */
  constructor(
    private readonly index: number,
    private readonly signal: AbortSignal,
  ) {
    this.first = new EngineWorker('engine', signal);
  }

  async read(
    file: ModelFile,
    mostWorkers: number,
    onProgress?: (bytes: number) => void,
  ): Promise<void> {
    const isShared = file.size === 0 || (file.size > tinyFileBytes && file.size <= smallFileBytes);
    for (let count = 1; isShared && count < mostWorkers; count++) {
      this.#helpers.set(new EngineWorker('engine', this.signal), Promise.resolve(false));
    }
    await feed(file, [this.first, ...this.#helpers.keys()], this.signal, onProgress);
  }

  /** `onUnpacked` gets the names of the file's models, even if this one then proves to be broken. */
  async open(shareEqualShapes?: boolean, onUnpacked?: (names: string[]) => void): Promise<void> {
    const open = (worker: EngineWorker) => worker.call('open', this.index, shareEqualShapes);
    for (const helper of this.#helpers.keys())
      this.#helpers.set(
        helper,
        open(helper).then(Boolean, () => false),
      );
    const names = await this.first.call('unpack');
    onUnpacked?.(names);
    this.#productCount = await open(this.first);
  }

  /** Resolves to the one worker that is left, and the way to tell it, or its successor, what the others found. */
  async mesh(file: ModelFile, onBatch: MeshingOptions['onBatch']) {
    const replace = () => reopen('engine', file, this.index, this.signal);
    const meshing = new Meshing({ productCount: this.#productCount, replace, onBatch });
    const leading = meshing.run(this.first).then((worker) => {
      // A helper that is still indexing has come too late.
      for (const helper of this.#helpers.keys()) if (!meshing.employs(helper)) helper.end();
      return worker;
    });
    const helping = [...this.#helpers].map(async ([helper, isReady]) => {
      ((await isReady) ? await meshing.run(helper) : helper).end();
    });
    const [worker] = await Promise.all([leading, ...helping]);
    const brief = (worker: EngineWorker) =>
      Promise.all([
        worker.call('addShapeProblems', meshing.problems),
        ...meshing.lost.map(({ index, cause }) => worker.call('reportLost', index, cause)),
      ]);
    return { worker, brief };
  }
}
