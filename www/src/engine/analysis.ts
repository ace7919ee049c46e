// The analysis engine of one viewer: a worker of its own for checks and exports, so that the
// workers which answer selections never wait for them.
import { cancelled } from '../errors.js';
import { feed } from './feed.js';
import type { WorkerPool } from './pool.js';
import type { AnalysisName, Fields, Reply } from './requests.js';
import { EngineWorker, type WorkOptions } from './worker.js';

/** A model that the analysis engine can be asked about. */
export interface AnalysedModel {
  pool: WorkerPool;
  /** It is aborted when the model is closed. */
  signal: AbortSignal;
}

/** The worker starts with the first request, and ends when the last of its models is closed. */
export class AnalysisEngine {
  #worker: EngineWorker | undefined;
  /** The id that each model has in the worker. */
  readonly #ids = new Map<WorkerPool, Promise<number>>();
  /** A worker receives one file at a time. */
  #lastCopy: Promise<unknown> = Promise.resolve();

  async ask<Name extends AnalysisName>(
    model: AnalysedModel,
    name: Name,
    fields: Fields<Name>,
    options?: WorkOptions,
  ): Promise<Reply<Name>> {
    const worker = this.#livingWorker();
    const id = this.#ids.get(model.pool) ?? this.#add(model, worker);
    return untilAborted(
      id.then((id) => worker.ask(id, name, fields, options)),
      model.signal,
    );
  }

  /** A worker that has died has taken its models with it. Each is copied again when it is asked about. */
  #livingWorker(): EngineWorker {
    if (!this.#worker || this.#worker.ended) {
      this.#ids.clear();
      this.#worker = new EngineWorker('analysis');
    }
    return this.#worker;
  }

  #add({ pool, signal }: AnalysedModel, worker: EngineWorker): Promise<number> {
    const copy = async () => {
      await feed(await pool.copyOfFile(), [worker], signal);
      return worker.call('open', pool.options);
    };
    const id = this.#lastCopy.then(copy);
    const remove = () => {
      signal.removeEventListener('abort', remove);
      if (this.#ids.get(pool) !== id) return;
      this.#ids.delete(pool);
      if (this.#ids.size === 0) worker.end();
      else id.then((id) => worker.call('close', id)).catch(() => undefined);
    };
    this.#ids.set(pool, id);
    this.#lastCopy = id.catch(remove);
    signal.addEventListener('abort', remove);
    return id;
  }
}

/** The worker goes on if it has other models, but nobody waits for it. */
function untilAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(cancelled());
    signal.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
