// Gives a model the images, photometric files and glyphs that only the page can get. Loaded when a model needs any.
import type { WantedFile } from '../../wasm/view-webgpu/view-webgpu.js';
import { message } from '../messages/appearance.js';
import type { Message } from '../messages/template.js';
import type { ViewHolder } from '../view/backend.js';
import { canReadPixels } from './canvas.js';
import { findFile, type Sources } from './files.js';
import { drawTexts } from './glyphs.js';
import { decodeImage } from './images.js';
import { ResourceError } from './resource-error.js';

export { findFile, type Sources };

/** Something of a model's appearance that could not be shown. */
export interface AppearanceProblem extends Message {
  /** The id of the texture or of the photometric reference in the model's file. */
  record?: number;
}

/** Enough to hide the network's delay, and few enough to bound the memory of images being decoded. */
const filesAtOnce = 4;

/**
 * Gives the view all that it wants for a model. Call it after the last batch and before
 * `finishModel`. It leaves the view alone once `sources.signal` is aborted.
 */
export async function loadAppearance(
  holder: ViewHolder,
  model: number,
  sources: Sources,
): Promise<AppearanceProblem[]> {
  const { signal } = sources;
  if (signal.aborted) return [];
  const wantedImages = holder.view.takeWantedImages(model);
  const imageCount = new Set(wantedImages.map(({ source }) => source)).size;
  const useImage = async (ids: Uint32Array, bytes: Uint8Array) => {
    const { width, height, data } = await decodeImage(bytes, imageCount);
    if (!signal.aborted)
      holder.view.setImage(model, ids, width, height, new Uint8Array(data.buffer));
  };
  const usePhotometry = async (ids: Uint32Array, bytes: Uint8Array) => {
    const { readDistribution } = await import('../light/photometry.js');
    const distribution = await readDistribution(bytes);
    if (!signal.aborted) holder.view.setDistribution(model, ids, distribution);
  };
  const problems = await Promise.all([
    loadEach('image', wantedImages, sources, useImage),
    loadEach('photometry', holder.view.takeWantedPhotometries(model), sources, usePhotometry),
    loadTexts(holder, model, signal),
  ]);
  return problems.flat();
}

async function loadTexts(
  holder: ViewHolder,
  model: number,
  signal: AbortSignal,
): Promise<Message[]> {
  try {
    if (!canReadPixels())
      return holder.view.texts(model).length > 0 ? [message('texts-guarded')] : [];
    await drawTexts(holder, model, signal);
    return [];
  } catch (error) {
    if (error instanceof ResourceError) return [message('texts-out-of-memory')];
    return [message('texts-unused', { detail: detailOf(error) })];
  }
}

/** Loads each file once, however many entities name it. */
async function loadEach(
  kind: 'image' | 'photometry',
  wanted: WantedFile[],
  sources: Sources,
  use: (ids: Uint32Array, bytes: Uint8Array) => Promise<void>,
): Promise<AppearanceProblem[]> {
  const idsBySource = new Map<Uint8Array | string, number[]>();
  for (const { id, source } of wanted)
    idsBySource.set(source, [...(idsBySource.get(source) ?? []), id]);
  const queue = idsBySource.entries();
  const problems: (Message & { record: number })[] = [];
  const work = async () => {
    for (const [source, ids] of queue) {
      if (sources.signal.aborted) continue;
      try {
        const bytes = typeof source === 'string' ? await findFile(source, sources) : source;
        await use(Uint32Array.from(ids), bytes);
      } catch (error) {
        const failure = explain(kind, source, error);
        for (const record of ids) problems.push({ ...failure, record });
      }
    }
  };
  await Promise.all(Array.from({ length: filesAtOnce }, work));
  return problems.sort((a, b) => a.record - b.record);
}

function explain(kind: 'image' | 'photometry', source: Uint8Array | string, error: unknown) {
  const isNamed = typeof source === 'string' && !/^data:/i.test(source);
  const file = isNamed ? message(`${kind}-named`, { name: source }) : message(`${kind}-embedded`);
  const cause =
    error instanceof ResourceError
      ? error.explain(file)
      : message('resource-unreadable', { file, detail: detailOf(error) });
  return message(`${kind}-unused`, { cause });
}

/** The view's own errors have a code. The browser's have only their text. */
function detailOf(error: unknown): Message | string {
  if (!(error instanceof Error)) return String(error);
  const { code, args, message } = error as Message;
  return typeof code === 'string' ? { code, args, message } : message;
}
