// Reads IES and EULUMDAT files. Only a model that names one makes the page load this.
import start, { readPhotometry } from '../../wasm/light/light.js';
import { compileWasm, once } from '../assets.js';

const ready = once<undefined, unknown>(async () =>
  start({ module_or_path: await compileWasm('light') }),
);

/** Resolves to what the view's `setDistribution` takes. Rejects if the file is of neither format. */
export async function readDistribution(file: Uint8Array): Promise<Float32Array> {
  await ready(undefined);
  return readPhotometry(file);
}
