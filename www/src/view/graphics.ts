// Keeps a view on a device that works. A lost device is replaced. If WebGPU fails, the view moves
// to WebGL2 with all that it holds.
import { OrielError, toOrielError } from '../errors.js';
import { message } from '../messages/element.js';
import {
  type Backend,
  chooseBackend,
  copyView,
  leaveWebGpu,
  loadView,
  type View,
  type ViewModule,
} from './backend.js';
import { delay, type Device, type DeviceEvents } from './device.js';
import { openWebGl } from './webgl-device.js';
import { openWebGpu } from './webgpu-device.js';

export interface GraphicsEvents {
  /** The device is gone, and the picture with it. Call `open` for another. */
  onDeviceGone(): void;
  /** The view is in the other back end's module now. */
  onMoved(): void;
  /** Nothing is left to try. */
  onFailure(error: OrielError): void;
}

/** After a reset, a GPU needs a moment before it gives devices again. Each wait is longer. */
const openAttempts = 5;
const retryMilliseconds = 200;
/** So many short-lived devices in a row count as a failure of their back end. */
const mostLosses = 3;
const shortLifeMilliseconds = 30_000;

export class Graphics {
  module: ViewModule;
  /** It is another object after a move, so do not keep it across an `await`. */
  view: View;
  device: Device | undefined;
  /** Why nothing can be drawn, until `retry`. */
  failure: OrielError | undefined;
  #wanted: Backend | 'auto';
  /** The back end that the next device will be of. */
  #next: Backend;
  #isOpening = false;
  #isDisposed = false;
  /** The devices that were lost since one had a long life. */
  #losses = 0;
  #openedAt = 0;
  readonly #broken = new WeakSet<Device>();

  constructor(
    module: ViewModule,
    wanted: Backend | 'auto',
    private readonly events: GraphicsEvents,
  ) {
    this.module = module;
    this.view = new module.wasm.View();
    this.#wanted = wanted;
    this.#next = module.backend;
  }

  get isOpening(): boolean {
    return this.#isOpening;
  }

  /** Resolves when there is a device, or a failure. */
  async open(): Promise<void> {
    this.#isOpening = true;
    try {
      while (!this.device && !this.failure && !this.#isDisposed) {
        if (this.#next === this.module.backend) await this.#openWithRetries();
        else await this.#move(this.#next);
      }
    } finally {
      this.#isOpening = false;
    }
  }

  /** Resolves to whether all that has been drawn so far came out. */
  async hasDrawn(device: Device): Promise<boolean> {
    await device.finished();
    return !this.#broken.has(device);
  }

  /** Rejects, and changes nothing, if the browser lacks that back end. */
  async switchTo(wanted: Backend | 'auto'): Promise<void> {
    const backend = await chooseBackend(wanted);
    await loadView(backend);
    this.#wanted = wanted;
    this.retry();
    this.#next = backend;
    if (backend !== this.module.backend) this.closeDevice();
  }

  /** Allows another try after a failure. */
  retry(): void {
    if (!this.failure) return;
    this.failure = undefined;
    this.#losses = 0;
    this.#next = this.module.backend;
  }

  closeDevice(): void {
    const { device } = this;
    if (!device) return;
    this.device = undefined;
    this.view.detach();
    device.close();
  }

  dispose(): void {
    this.#isDisposed = true;
    this.closeDevice();
    this.view.free();
  }

  get #canFallBack(): boolean {
    return this.#wanted === 'auto' && this.module.backend === 'webgpu';
  }

  async #openWithRetries(): Promise<void> {
    // A WebGPU that has never worked is not worth waiting for, with WebGL2 at hand.
    const attempts = this.#canFallBack && this.#losses === 0 ? 1 : openAttempts;
    for (let attempt = 1; !this.#isDisposed; attempt++) {
      try {
        return await this.#openDevice();
      } catch (cause) {
        if (attempt === attempts) return this.#backendFailed(cause);
        await delay(retryMilliseconds * attempt);
      }
    }
  }

  async #openDevice(): Promise<void> {
    const { backend, wasm } = this.module;
    let device: Device | undefined = undefined;
    let earlyFault: unknown;
    const events: DeviceEvents = {
      onLost: () => {
        if (device) this.#lost(device);
        else earlyFault = new Error('the device was lost as it opened');
      },
      onFailure: (cause) => {
        if (device) this.#failed(device, cause);
        else earlyFault = cause;
      },
    };
    const open = backend === 'webgpu' ? openWebGpu : openWebGl;
    device = await open((...options) => wasm.Gpu.open(...options), events);
    if (this.#isDisposed || this.#next !== backend || earlyFault) {
      device.gpu.free();
      device.close();
      if (earlyFault) throw toOrielError(earlyFault);
      return;
    }
    this.view.attach(device.gpu);
    this.device = device;
    this.#openedAt = performance.now();
  }

  async #move(backend: Backend): Promise<void> {
    try {
      const module = await loadView(await chooseBackend(backend));
      if (this.#isDisposed) return;
      const view = copyView(this.view, module);
      this.view.free();
      this.view = view;
      this.module = module;
      this.#losses = 0;
    } catch (cause) {
      const error = toOrielError(cause);
      return this.#giveUp(error.reason === 'no-gpu' ? this.#explained(cause) : error);
    }
    if (this.#wanted === 'auto' && backend === 'webgl') leaveWebGpu();
    this.events.onMoved();
  }

  #lost(device: Device): void {
    if (device !== this.device) return;
    const wasShortLived = performance.now() - this.#openedAt < shortLifeMilliseconds;
    this.#losses = wasShortLived ? this.#losses + 1 : 1;
    if (this.#losses >= mostLosses) {
      return this.#failed(device, new Error('the device was lost again and again'));
    }
    this.#broken.add(device);
    this.closeDevice();
    this.events.onDeviceGone();
  }

  #failed(device: Device, cause: unknown): void {
    if (device !== this.device) return;
    this.#broken.add(device);
    this.closeDevice();
    this.#backendFailed(cause);
    this.events.onDeviceGone();
  }

  #backendFailed(cause: unknown): void {
    if (this.#next !== this.module.backend) return;
    console.warn(`Oriel could not draw with ${this.module.backend}.`, cause);
    if (this.#canFallBack) this.#next = 'webgl';
    else this.#giveUp(this.#explained(cause));
  }

  #giveUp(error: OrielError): void {
    if (this.#isDisposed) return;
    this.failure = error;
    this.events.onFailure(error);
  }

  #explained(cause: unknown): OrielError {
    if (toOrielError(cause).reason === 'memory') {
      return new OrielError('memory', message('gpu-out-of-memory'), { cause });
    }
    return new OrielError('no-gpu', message(`gpu-failed-${this.#wanted}`), { cause });
  }
}
