// Chooses the back end, and loads the one build of the view that it needs.
import type * as glue from '../../wasm/view-webgpu/view-webgpu.js';
import { compileWasm, once, startupError } from '../assets.js';
import { OrielError } from '../errors.js';

export type Backend = 'webgpu' | 'webgl';
export type View = glue.View;
export type ViewModule = Pick<
  typeof glue,
  'Gpu' | 'View' | 'measureAngle' | 'measureArea' | 'measureDistance'
>;

interface WebGpu {
  requestAdapter(): Promise<{ requestDevice(): Promise<{ destroy(): void }> } | null>;
}

const missing = {
  auto: 'This browser has neither WebGPU nor WebGL2. Turn on hardware acceleration, or try another browser.',
  webgpu: 'This browser has no WebGPU. Try another browser, or the WebGL back end.',
  webgl: 'This browser has no WebGL2. Turn on hardware acceleration, or try another browser.',
};

export const chooseBackend = once(async (wanted: Backend | 'auto'): Promise<Backend> => {
  if (wanted !== 'webgl' && (await hasWebGpu())) return 'webgpu';
  if (wanted !== 'webgpu' && hasWebGl()) return 'webgl';
  throw new OrielError('no-gpu', missing[wanted]);
});

export const loadView = once(async (backend: Backend): Promise<ViewModule> => {
  const script =
    backend === 'webgpu'
      ? import('../../wasm/view-webgpu/view-webgpu.js')
      : import('../../wasm/view-webgl/view-webgl.js');
  const explained = script.catch((cause: unknown) =>
    Promise.reject(startupError('its renderer', cause)),
  );
  const [wasm, module] = await Promise.all([explained, compileWasm(backend)]);
  await wasm.default({ module_or_path: module });
  prepareCanvases();
  return wasm;
});

/** Browsers keep a WebGL context until its canvas is collected, and allow only about sixteen. */
export function giveBackContext(canvas: HTMLCanvasElement): void {
  canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context')?.loseContext();
}

/**
 * The first use of a 2D canvas makes Chromium wait for the GPU's process. A model's texts and images would come to it
 * while that is busy with a frame, and the page would stand still for as long.
 */
function prepareCanvases(): void {
  new OffscreenCanvas(1, 1)
    .getContext('2d', { willReadFrequently: true })
    ?.getImageData(0, 0, 1, 1);
}

/** Some browsers offer an adapter that then gives no device. */
async function hasWebGpu(): Promise<boolean> {
  try {
    const adapter = await (navigator as { gpu?: WebGpu }).gpu?.requestAdapter();
    (await adapter?.requestDevice())?.destroy();
    return Boolean(adapter);
  } catch {
    return false;
  }
}

function hasWebGl(): boolean {
  const canvas = document.createElement('canvas');
  const found = canvas.getContext('webgl2') !== null;
  giveBackContext(canvas);
  return found;
}
