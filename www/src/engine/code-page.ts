// Guesses the code page of a file that is not Unicode. Only such a file makes the page load this.
import start, { guessCodePage } from '../../wasm/code-page/code-page.js';
import { compileWasm, once } from '../assets.js';

const ready = once<undefined, unknown>(async () =>
  start({ module_or_path: await compileWasm('codePage') }),
);

/** The label of the code page that a worker's sample is most likely in. */
export async function guess(sample: Uint8Array): Promise<string> {
  await ready(undefined);
  return guessCodePage(sample);
}
