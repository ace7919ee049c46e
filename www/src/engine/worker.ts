// The page's side of one worker.
import { compileWasm, type EngineKind, startupError, startWorker } from '../assets.js';
import { cancelled, OrielError, toOrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { Answer, Call, EngineCalls } from './protocol.js';

export type Reply<Method extends keyof EngineCalls> = Promise<
  Awaited<ReturnType<EngineCalls[Method]>>
>;

export class EngineWorker {
  /** Why it ended, once it has. */
  ended: OrielError | undefined;
  onProgress: ((fraction: number) => void) | undefined;
  #worker: Worker | undefined;
  #hasAnswered = false;
  readonly #ready: Promise<unknown>;
  readonly #waiting: { resolve(value: unknown): void; reject(error: OrielError): void }[] = [];
  readonly #abort = () => this.end();

  /** Starts at once, and ends when `signal` is aborted. */
  constructor(
    kind: EngineKind,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', this.#abort);
    if (signal.aborted) this.end();
    this.#ready = this.#start(kind).catch((error: unknown) => this.end(toOrielError(error)));
  }

  /** A first argument of bytes is transferred. */
  async call<Method extends keyof EngineCalls>(
    method: Method,
    ...args: Parameters<EngineCalls[Method]>
  ): Reply<Method> {
    await this.#ready;
    return this.#post({ method, args }) as Reply<Method>;
  }

  /** Fails every call that is unanswered or still to come. */
  end(reason = cancelled()): void {
    this.ended ??= reason;
    this.signal.removeEventListener('abort', this.#abort);
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const call of this.#waiting.splice(0)) call.reject(this.ended);
  }

  /** Ends once the calls that have been made are answered. */
  async retire(): Promise<void> {
    await this.call('addShapeProblems', []).finally(() => this.end());
  }

  async #start(kind: EngineKind): Promise<void> {
    const [module] = await Promise.all([
      compileWasm(kind),
      startWorker(kind).then((worker) => this.#adopt(worker)),
    ]);
    // Later calls queue behind this one in the worker. A page that is busy reading would be slow to see its answer.
    this.#post({ method: 'start', args: [module] }).catch((error: OrielError) => this.end(error));
  }

  #adopt(worker: Worker): void {
    if (this.ended) return worker.terminate();
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Answer>) => this.#receive(data);
    worker.onmessageerror = worker.onerror = (event: Event) => {
      event.preventDefault();
      const detail =
        event instanceof ErrorEvent
          ? event.message
          : new OrielError('startup', message('startup-worker-refused'));
      this.end(this.#hasAnswered ? toOrielError(detail) : startupError('worker', detail));
    };
  }

  #post(call: Call): Promise<unknown> {
    if (this.ended) return Promise.reject(this.ended);
    const [first] = call.args;
    this.#worker?.postMessage(call, first instanceof Uint8Array ? [first.buffer] : []);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  #receive(answer: Answer): void {
    this.#hasAnswered = true;
    if ('progress' in answer) return this.onProgress?.(answer.progress);
    if ('value' in answer) return this.#waiting.shift()?.resolve(answer.value);
    const error = new OrielError(answer.error.reason, answer.error);
    if (answer.error.fatal) this.end(error);
    else this.#waiting.shift()?.reject(error);
  }
}
