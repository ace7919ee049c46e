// The page's side of one worker.
import { compileWasm, type EngineKind, startupError, startWorker } from '../assets.js';
import { cancelled, OrielError, toOrielError, workCancelled } from '../errors.js';
import { message } from '../messages/element.js';
import type { Answer, Call, EngineCalls, Guess, RequestFiles } from './protocol.js';
import {
  decodeReply,
  encodeRequest,
  type Fields,
  type Reply,
  type RequestName,
} from './requests.js';

type Result<Method extends keyof EngineCalls> = Promise<Awaited<ReturnType<EngineCalls[Method]>>>;

/** What long work may need beside its request. */
export interface RequestOptions extends RequestFiles {
  onProgress?: (fraction: number) => void;
  /** A query that has paused does not go on once this is aborted. */
  signal?: AbortSignal;
}

/** Where a model is open. */
export interface Seat {
  worker: EngineWorker;
  /** Its id there. */
  model: number;
}

interface PendingCall extends Pick<RequestOptions, 'onProgress'> {
  resolve(value: unknown): void;
  reject(error: OrielError): void;
}

const nothing = () => undefined;

export class EngineWorker {
  /** Why it ended, once it has. */
  ended: OrielError | undefined;
  /** Whether it may hold other models than the one that it was started for. */
  isShared = false;
  #worker: Worker | undefined;
  #hasAnswered = false;
  readonly #ready: Promise<unknown>;
  /** In the order in which they will be answered. */
  readonly #pending: PendingCall[] = [];
  /** The engine keeps only a few unfinished queries of each name, so those take turns. */
  readonly #lastTurns: Partial<Record<RequestName, Promise<unknown>>> = {};
  readonly #abort = () => this.end();

  /** Starts at once, and ends when `signal` is aborted. */
  constructor(
    kind: EngineKind,
    private readonly signal?: AbortSignal,
  ) {
    signal?.addEventListener('abort', this.#abort);
    if (signal?.aborted) this.end();
    this.#ready = this.#start(kind).catch((error: unknown) => this.end(toOrielError(error)));
  }

  /** A first argument of bytes is transferred. */
  async call<Method extends keyof EngineCalls>(
    method: Method,
    ...args: Parameters<EngineCalls[Method]>
  ): Result<Method> {
    await this.#ready;
    return this.#post({ method, args }) as Result<Method>;
  }

  /** Makes a request about one of the worker's models. */
  async ask<Name extends RequestName>(
    model: number,
    name: Name,
    fields: Fields<Name>,
    { onProgress, signal, images, input }: RequestOptions = {},
  ): Promise<Reply<Name>> {
    const args: Parameters<EngineCalls['answer']> = [
      model,
      encodeRequest(name, fields),
      { images, input },
    ];
    await this.#ready;
    const attempt = () => {
      if (signal?.aborted) throw workCancelled();
      return this.#post({ method: 'answer', args }, onProgress) as Result<'answer'>;
    };
    const finish = async () => {
      for (;;) {
        const answer = await attempt();
        if (answer !== undefined) return answer;
      }
    };
    const answer = await attempt();
    if (answer !== undefined) return decodeReply(name, answer);
    const turn = Promise.resolve(this.#lastTurns[name]).then(finish);
    this.#lastTurns[name] = turn.then(nothing, nothing);
    return decodeReply(name, await turn);
  }

  /** From now on it outlives the signal that it was started with. */
  share(): void {
    this.isShared = true;
    this.signal?.removeEventListener('abort', this.#abort);
  }

  /** Fails every call that is unanswered or still to come. */
  end(reason = cancelled()): void {
    this.ended ??= reason;
    this.signal?.removeEventListener('abort', this.#abort);
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const call of this.#pending.splice(0)) call.reject(this.ended);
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

  #post(call: Call, onProgress?: RequestOptions['onProgress']): Promise<unknown> {
    if (this.ended) return Promise.reject(this.ended);
    const [first] = call.args;
    this.#worker?.postMessage(call, first instanceof Uint8Array ? [first.buffer] : []);
    return new Promise((resolve, reject) => this.#pending.push({ resolve, reject, onProgress }));
  }

  /** If the guesser cannot be loaded, the engine assumes Windows-1252 and says so in a notice. */
  async #guessCodePage(sample: Uint8Array): Promise<void> {
    const guess = await import('./code-page.js')
      .then((guesser) => guesser.guess(sample))
      .catch(() => undefined);
    this.#worker?.postMessage({ guess } satisfies Guess);
  }

  #receive(answer: Answer): void {
    this.#hasAnswered = true;
    if ('progress' in answer) return this.#pending[0]?.onProgress?.(answer.progress);
    if ('sample' in answer) return void this.#guessCodePage(answer.sample);
    if ('value' in answer) return this.#pending.shift()?.resolve(answer.value);
    const error = new OrielError(answer.error.reason, answer.error);
    if (answer.error.fatal) this.end(error);
    else this.#pending.shift()?.reject(error);
  }
}
