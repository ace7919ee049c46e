// The analysis engine of one viewer: a worker of its own for checks, exports and the tools, so that
// the workers which answer selections never wait for them.
import { workCancelled } from '../errors.js';
import { untilAborted } from './abort.js';
import { feed } from './feed.js';
import type { WorkerPool } from './pool.js';
import type { AnalysisName, Fields, Reply, ToolName } from './requests.js';
import { EngineWorker, type RequestOptions } from './worker.js';

/** A model that the analysis engine can be asked about. */
export interface AnalysedModel {
  pool: WorkerPool;
  name: string;
  /** From its own coordinates to the viewer's. */
  transform: DOMMatrixReadOnly;
  /** It is aborted when the model is closed. */
  signal: AbortSignal;
}

/** The worker starts with the first request, and ends when the last of its models is closed. */
export class AnalysisEngine {
  #worker: EngineWorker | undefined;
  /** The id that each model has in the worker. */
  readonly #ids = new Map<WorkerPool, number>();
  /** Requests take turns, so that ending the worker costs only the one that is cancelled. */
  #lastTurn: Promise<unknown> = Promise.resolve();
  #isBusy = false;

  /** `fields` is given the ids that `models` have in the worker. */
  ask<Name extends AnalysisName | ToolName>(
    models: readonly AnalysedModel[],
    name: Name,
    fields: (ids: number[]) => Fields<Name>,
    { signal, ...options }: RequestOptions = {},
  ): Promise<Reply<Name>> {
    const signals = [...models.map((model) => model.signal), ...(signal ? [signal] : [])];
    const takeTurn = async (before: Promise<unknown>) => {
      await before;
      if (signals.some(({ aborted }) => aborted)) throw workCancelled();
      const worker = this.#livingWorker();
      // The engine cannot be interrupted, since workers share no memory with the page.
      const stop = () => worker.end(workCancelled());
      for (const each of signals) each.addEventListener('abort', stop);
      this.#isBusy = true;
      try {
        const ids = [];
        for (const model of models) {
          const id = await this.#idOf(model, worker);
          const matrix = [...model.transform.toFloat64Array()] as Fields<'place'>['matrix'];
          await worker.ask(id, 'place', { matrix });
          ids.push(id);
        }
        return await worker.ask(ids[0] ?? 0, name, fields(ids), options);
      } finally {
        for (const each of signals) each.removeEventListener('abort', stop);
        this.#isBusy = false;
        this.#endIfUnused();
      }
    };
    const turn = takeTurn(this.#lastTurn);
    this.#lastTurn = turn.catch(() => undefined);
    return untilAborted(turn, signals);
  }

  /** A worker that has ended has taken its models with it. Each is copied again when it is asked about. */
  #livingWorker(): EngineWorker {
    if (!this.#worker || this.#worker.ended) {
      this.#ids.clear();
      this.#worker = new EngineWorker('analysis');
    }
    return this.#worker;
  }

  async #idOf({ pool, name, signal }: AnalysedModel, worker: EngineWorker): Promise<number> {
    const known = this.#ids.get(pool);
    if (known !== undefined) return known;
    await feed(await pool.copyOfFile(), [worker], signal);
    const id = await worker.call('open', { ...pool.options, name });
    this.#ids.set(pool, id);
    const remove = () => {
      if (worker.ended) return;
      this.#ids.delete(pool);
      worker.call('close', id).catch(() => undefined);
      this.#endIfUnused();
    };
    signal.addEventListener('abort', remove);
    return id;
  }

  #endIfUnused(): void {
    if (this.#ids.size === 0 && !this.#isBusy) this.#worker?.end();
  }
}
