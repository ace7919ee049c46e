// Chooses the back end, and loads the one build of the view that it needs.
import type * as glue from '../../wasm/view-webgpu/view-webgpu.js';
import { compileWasm, once, startupError } from '../assets.js';
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import { hasWebGl } from './webgl-device.js';
import { hasWebGpu } from './webgpu-device.js';

export type Backend = 'webgpu' | 'webgl';
export type View = glue.View;

/** A change of back end replaces the view, so code that awaits asks its holder each time. */
export interface ViewHolder {
  readonly view: View;
}

/** The view's wasm module for one back end. */
export interface ViewModule {
  backend: Backend;
  wasm: Pick<
    typeof glue,
    'Gpu' | 'View' | 'ViewImport' | 'measureAngle' | 'measureArea' | 'measureDistance'
  >;
}

const offeredBackend = once(async (wanted: Backend | 'auto'): Promise<Backend> => {
  if (wanted !== 'webgl' && (await hasWebGpu())) return 'webgpu';
  if (wanted !== 'webgpu' && hasWebGl()) return 'webgl';
  throw new OrielError('no-gpu', message(`gpu-missing-${wanted}`));
});

let hasLeftWebGpu = false;

/** Rejects if the browser does not offer what is wanted. */
export function chooseBackend(wanted: Backend | 'auto'): Promise<Backend> {
  return offeredBackend(wanted === 'auto' && hasLeftWebGpu ? 'webgl' : wanted);
}

/** Notes that a viewer had to move to WebGL2, so that the page's later viewers start there. */
export function leaveWebGpu(): void {
  hasLeftWebGpu = true;
}

export const loadView = once(async (backend: Backend): Promise<ViewModule> => {
  const script =
    backend === 'webgpu'
      ? import('../../wasm/view-webgpu/view-webgpu.js')
      : import('../../wasm/view-webgl/view-webgl.js');
  const explained = script.catch((cause: unknown) =>
    Promise.reject(startupError('renderer', cause)),
  );
  const [wasm, module] = await Promise.all([explained, compileWasm(backend)]);
  await wasm.default({ module_or_path: module });
  prepareCanvases();
  return { backend, wasm };
});

/** Makes a view in another module, with the models, camera and state of this one. */
export function copyView(view: View, { wasm }: ViewModule): View {
  const copy = new wasm.ViewImport();
  try {
    view.exportTo((part) => copy.add(part));
    return copy.finish();
  } finally {
    copy.free();
  }
}

/**
 * The first use of a 2D canvas makes Chromium wait for the GPU's process. A model's texts and
 * images would come to it while that is busy with a frame, and the page would stand still as long.
 */
function prepareCanvases(): void {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  context?.getImageData(0, 0, 1, 1);
}
