// Opens a WebGPU device, and watches it for the errors that it reports only later.
import type { Gpu } from '../../wasm/view-webgpu/view-webgpu.js';
import { delay, type Device, type DeviceEvents, mostTargetBytes, type OpenGpu } from './device.js';

const errorFilters = ['validation', 'out-of-memory', 'internal'] as const;
/** Some drivers never answer a request for an adapter or a device. */
const longestWaitMilliseconds = 20_000;

export async function hasWebGpu(): Promise<boolean> {
  try {
    return 'gpu' in navigator && (await inTime(navigator.gpu.requestAdapter())) !== null;
  } catch {
    return false;
  }
}

export async function openWebGpu(open: OpenGpu, events: DeviceEvents): Promise<Device> {
  const adapter = await inTime(navigator.gpu.requestAdapter());
  if (!adapter) throw new Error('the browser offers no WebGPU adapter');
  // Oriel needs nothing beyond the default limits, but can use large textures.
  const { maxTextureDimension2D } = adapter.limits;
  const device = await inTime(adapter.requestDevice({ requiredLimits: { maxTextureDimension2D } }));
  device.addEventListener('uncapturederror', ({ error }) => events.onFailure(toError(error)));
  void device.lost.then(() => events.onLost());

  const canvas = document.createElement('canvas');
  try {
    const opening = lendToWgpu(adapter, device, () => open(canvas, mostTargetBytes(), true));
    return new WebGpuDevice(canvas, await inTime(opening), device, events);
  } catch (cause) {
    device.destroy();
    throw cause;
  }
}

class WebGpuDevice implements Device {
  /** The browser's answers on the frames so far. */
  #verdicts: Promise<unknown> = Promise.resolve();

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly gpu: Gpu,
    private readonly device: GPUDevice,
    private readonly events: DeviceEvents,
  ) {}

  /** Unlike `uncapturederror`, an error scope also tells when a frame had no error. */
  watch(draw: () => void): void {
    for (const filter of errorFilters) this.device.pushErrorScope(filter);
    try {
      draw();
    } catch (cause) {
      this.events.onFailure(cause);
    }
    const verdicts = errorFilters.map(async () => {
      const error = await this.device.popErrorScope();
      if (error) this.events.onFailure(toError(error));
    });
    this.#verdicts = Promise.allSettled([this.#verdicts, ...verdicts]).then(() => undefined);
  }

  async finished(): Promise<void> {
    await Promise.allSettled([this.#verdicts, this.device.queue.onSubmittedWorkDone()]);
    // A lost device answers as if all were well, and tells of its loss in a task of its own.
    await delay(0);
  }

  close(): void {
    this.device.destroy();
  }
}

/**
 * Makes wgpu take this adapter and device. Left to itself, it asks for every limit that it knows,
 * and a browser refuses the whole request if one name is new to it. wgpu has no way to be given a
 * device, but it asks for its adapter before `open` returns, so no other code sees the stand-in.
 */
function lendToWgpu<Result>(adapter: GPUAdapter, device: GPUDevice, open: () => Result): Result {
  replace(adapter, 'requestDevice', () => Promise.resolve(device));
  // Chrome has `info` from version 127.
  if (!adapter.info) replace(adapter, 'info', { description: '' });
  const pagesOwn = Object.getOwnPropertyDescriptor(navigator.gpu, 'requestAdapter');
  replace(navigator.gpu, 'requestAdapter', () => Promise.resolve(adapter));
  try {
    return open();
  } finally {
    if (pagesOwn) Object.defineProperty(navigator.gpu, 'requestAdapter', pagesOwn);
    else Reflect.deleteProperty(navigator.gpu, 'requestAdapter');
  }
}

function replace(owner: object, name: string, value: unknown): void {
  Object.defineProperty(owner, name, { value, configurable: true, writable: true });
}

function toError(error: GPUError): Error {
  const reason = error instanceof GPUOutOfMemoryError ? 'memory' : 'no-gpu';
  return Object.assign(new Error(error.message), { reason });
}

function inTime<Result>(request: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Error('the browser did not answer a request for WebGPU'));
    const timer = setTimeout(giveUp, longestWaitMilliseconds);
    void request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
