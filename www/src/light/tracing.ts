// Keeps the worker that traces light up with a view. It loads when a model has lamps.
import { compileWasm, startupError, startWorker } from '../assets.js';
import { cancelled } from '../errors.js';
import type { ViewHolder } from '../view/backend.js';
import type { FromTracer, ToTracer } from './protocol.js';

/** The view must stand still for so long before it is traced. */
const restMilliseconds = 150;

interface Waiter<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

export class Tracing {
  #worker: Promise<Worker> | undefined;
  /** Why nothing can be traced. The lamps then shine without shadows. */
  #failure: Error | undefined;
  #requests = 0;
  #requestsDone = 0;
  #restFrame = 0;
  #restTimer: number | undefined;
  /** The view has changed since the last request, and the worker has been told. */
  #isInterrupted = false;
  #waitingForAll: (() => void)[] = [];
  #waitingForLux: Waiter<number>[] = [];

  constructor(
    private readonly holder: ViewHolder,
    private readonly onAnswer: () => void,
  ) {}

  /** Call it after each frame. */
  follow(): void {
    const { view } = this.holder;
    // A view that has moved to the other back end must be told again.
    if (this.#failure) return view.wantsTracing ? this.#giveUp() : undefined;
    if (!view.wantsTracing) return this.#stopIfIdle();
    if (view.isAsTraced && !this.#isInterrupted) return;
    if (this.#requests === 0) return this.#ask();
    if (!this.#isInterrupted) this.#send({ dropPicture: true });
    this.#isInterrupted = true;
    this.#stopResting();
    // The rest counts from the next frame, or a slow GPU's every frame would pass for one.
    this.#restFrame = requestAnimationFrame(() => {
      this.#restTimer = window.setTimeout(() => this.#askIfNeeded(), restMilliseconds);
    });
  }

  /** Resolves once the view has all its light, or will get no more. */
  async converged(): Promise<void> {
    while (!this.#failure && this.holder.view.wantsTracing) {
      this.#askIfNeeded();
      if (this.#requestsDone === this.#requests) return;
      await new Promise<void>((resolve) => this.#waitingForAll.push(resolve));
    }
  }

  /** Takes a point and then the normal of its surface, and resolves to lux. */
  illuminance(illuminanceAt: Float64Array): Promise<number> {
    if (this.#failure) return Promise.reject(this.#failure);
    this.#askIfNeeded();
    this.#send({ illuminanceAt });
    return new Promise((resolve, reject) => this.#waitingForLux.push({ resolve, reject }));
  }

  dispose(): void {
    this.#end(cancelled());
  }

  #stopResting(): void {
    cancelAnimationFrame(this.#restFrame);
    clearTimeout(this.#restTimer);
  }

  #askIfNeeded(): void {
    if (!this.#failure && (this.#isInterrupted || !this.holder.view.isAsTraced)) this.#ask();
  }

  #ask(): void {
    const { view } = this.holder;
    this.#stopResting();
    this.#isInterrupted = false;
    try {
      if (!view.isArrangedAsTraced) view.exportTo((part) => this.#send({ part }, [part.buffer]));
      this.#send({ request: view.requestTrace() });
      this.#requests++;
    } catch (cause) {
      this.#fail(cause);
    }
  }

  #send(message: ToTracer, transfer: Transferable[] = []): void {
    this.#worker ??= this.#start();
    this.#worker.then(
      (worker) => worker.postMessage(message, transfer),
      (cause: unknown) => this.#fail(cause),
    );
  }

  async #start(): Promise<Worker> {
    const module = await compileWasm('light');
    const worker = await startWorker('light');
    worker.onmessage = ({ data }: MessageEvent<FromTracer>) => this.#take(data);
    worker.onerror = (event) => this.#fail(event.message);
    worker.postMessage({ module } satisfies ToTracer);
    return worker;
  }

  #take(message: FromTracer): void {
    if (this.#failure) return;
    if ('failure' in message) {
      this.#fail(message.failure);
    } else if ('lux' in message) {
      this.#waitingForLux.shift()?.resolve(message.lux);
    } else if ('answer' in message) {
      this.holder.view.addTrace(message.answer);
      this.onAnswer();
    } else {
      this.#requestsDone = message.requestsDone;
      this.#wake();
    }
  }

  /** Gives the worker's memory back once the models that it was for are gone. */
  #stopIfIdle(): void {
    const { view } = this.holder;
    if (!this.#worker || view.isArrangedAsTraced || this.#waitingForLux.length > 0) return;
    this.#stop();
    view.forgetTrace();
  }

  #fail(cause: unknown): void {
    if (this.#failure) return;
    console.warn('Oriel could not trace the light, so lamps cast no shadows.', cause);
    this.#end(startupError('worker', cause));
    this.#giveUp();
  }

  #giveUp(): void {
    this.holder.view.giveUpTracing();
    this.onAnswer();
  }

  #end(failure: Error): void {
    this.#failure ??= failure;
    this.#stop();
    for (const waiter of this.#waitingForLux.splice(0)) waiter.reject(this.#failure);
  }

  #stop(): void {
    this.#stopResting();
    const end = (worker: Worker) => {
      worker.onmessage = null;
      worker.terminate();
    };
    this.#worker?.then(end, () => undefined);
    this.#worker = undefined;
    this.#requests = this.#requestsDone = 0;
    this.#isInterrupted = false;
    this.#wake();
  }

  #wake(): void {
    for (const resolve of this.#waitingForAll.splice(0)) resolve();
  }
}
