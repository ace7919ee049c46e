// Opens a WebGL2 context, and watches it for the errors that wgpu does not look for.
import type { Gpu } from '../../wasm/view-webgpu/view-webgpu.js';
import { delay, type Device, type DeviceEvents, mostTargetBytes, type OpenGpu } from './device.js';

/** The renderer has its own multisampled colour and depth, so the canvas needs neither. */
const attributes: WebGLContextAttributes = { antialias: false, depth: false };
const rendererSamples = 4;
const pollMilliseconds = 8;
/** A context has one flag for each kind of error. */
const mostErrorFlags = 8;

export function hasWebGl(): boolean {
  const gl = document.createElement('canvas').getContext('webgl2', attributes);
  if (gl) giveBack(gl);
  return gl !== null;
}

export async function openWebGl(open: OpenGpu, events: DeviceEvents): Promise<Device> {
  const canvas = document.createElement('canvas');
  const gl = canvas.getContext('webgl2', attributes);
  if (!gl) throw new Error('the browser offers no WebGL2 context');
  canvas.addEventListener('webglcontextlost', () => events.onLost());
  try {
    const gpu = await open(canvas, mostTargetBytes(), multisamplesFloats(gl));
    return new WebGlDevice(canvas, gpu, gl, events);
  } catch (cause) {
    giveBack(gl);
    throw cause;
  }
}

class WebGlDevice implements Device {
  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly gpu: Gpu,
    private readonly gl: WebGL2RenderingContext,
    private readonly events: DeviceEvents,
  ) {}

  watch(draw: () => void): void {
    try {
      draw();
    } catch (cause) {
      if (!this.gl.isContextLost()) this.events.onFailure(cause);
    }
    if (this.gl.isContextLost()) this.events.onLost();
  }

  /** Asking for errors any sooner would hold up the page until the GPU is done. */
  async finished(): Promise<void> {
    const { gl } = this;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      await delay(pollMilliseconds);
    }
    gl.deleteSync(fence);
    this.watch(() => throwErrorThatBlanks(gl));
  }

  close(): void {
    giveBack(this.gl);
  }
}

/** Drivers raise the other kinds of error over trifles too, in pictures that come out right. */
function throwErrorThatBlanks(gl: WebGL2RenderingContext): void {
  for (let flag = 0; flag < mostErrorFlags; flag++) {
    const error = gl.getError();
    if (error === gl.NO_ERROR) return;
    if (error === gl.OUT_OF_MEMORY) {
      throw Object.assign(new Error('WebGL is out of memory'), { reason: 'memory' });
    }
    if (error === gl.INVALID_FRAMEBUFFER_OPERATION) throw new Error('WebGL refused a target');
  }
}

/** The extensions promise only targets of one sample, and wgpu does not ask. */
function multisamplesFloats(gl: WebGL2RenderingContext): boolean {
  const extension =
    gl.getExtension('EXT_color_buffer_float') ?? gl.getExtension('EXT_color_buffer_half_float');
  if (!extension) return false;
  const counts: unknown = gl.getInternalformatParameter(gl.RENDERBUFFER, gl.RGBA16F, gl.SAMPLES);
  return counts instanceof Int32Array && counts.includes(rendererSamples);
}

/** Browsers keep a context until its canvas is collected, and allow only a few. */
function giveBack(gl: WebGL2RenderingContext): void {
  gl.getExtension('WEBGL_lose_context')?.loseContext();
}
