// Gives a model the images, photometric files and glyphs that only the page can get. Loaded when a model needs any.
import type { WantedFile } from '../../wasm/view-webgpu/view-webgpu.js';
import type { ViewHolder } from '../view/backend.js';
import { findFile, type Sources } from './files.js';
import { drawTexts } from './glyphs.js';
import { decodeImage } from './images.js';

export { findFile, type Sources };

export interface AppearanceProblem {
  /** The texture's or the photometric reference's id in the model's file. */
  id: number;
  message: string;
}

/** Call it after the last batch and before `finishModel`. It leaves the view alone once `sources.signal` is aborted. */
export async function loadAppearance(
  holder: ViewHolder,
  model: number,
  sources: Sources,
): Promise<AppearanceProblem[]> {
  const { signal } = sources;
  if (signal.aborted) return [];
  const wantedImages = holder.view.takeWantedImages(model);
  const imageCount = new Set(wantedImages.map(({ source }) => source)).size;
  const images = loadEach(wantedImages, sources, {
    failure: (name, cause) => `The image${name} ${cause}. The surface keeps its plain colour.`,
    async use(ids, file) {
      const { width, height, data } = await decodeImage(file, imageCount);
      if (!signal.aborted)
        holder.view.setImage(model, ids, width, height, new Uint8Array(data.buffer));
    },
  });
  const photometries = loadEach(holder.view.takeWantedPhotometries(model), sources, {
    failure: (name, cause) =>
      `The photometric file${name} ${cause}. The light shines evenly in all directions.`,
    use(ids, bytes) {
      try {
        if (!signal.aborted) holder.view.setPhotometry(model, ids, bytes);
      } catch (error) {
        throw new Error(`cannot be read: ${messageOf(error)}`, { cause: error });
      }
    },
  });
  const [problems] = await Promise.all([
    Promise.all([images, photometries]),
    drawTexts(holder, model, signal),
  ]);
  return problems.flat();
}

interface Consumer {
  use(ids: Uint32Array, file: Uint8Array): Promise<void> | void;
  failure(quotedName: string, cause: string): string;
}

/** Enough to hide the network's delay, and few enough to bound the memory of images being decoded. */
const filesAtOnce = 4;

/** A file that several entities name is loaded once. */
async function loadEach(
  wanted: WantedFile[],
  sources: Sources,
  consumer: Consumer,
): Promise<AppearanceProblem[]> {
  const idsBySource = new Map<Uint8Array | string, number[]>();
  for (const { id, source } of wanted)
    idsBySource.set(source, [...(idsBySource.get(source) ?? []), id]);
  const queue = idsBySource.entries();
  const problems: AppearanceProblem[] = [];
  const work = async () => {
    for (const [source, ids] of queue) {
      if (sources.signal.aborted) continue;
      try {
        const file = typeof source === 'string' ? await findFile(source, sources) : source;
        await consumer.use(Uint32Array.from(ids), file);
      } catch (error) {
        const name =
          typeof source === 'string' && !source.startsWith('data:') ? ` “${source}”` : '';
        problems.push(
          ...ids.map((id) => ({ id, message: consumer.failure(name, messageOf(error)) })),
        );
      }
    }
  };
  await Promise.all(Array.from({ length: filesAtOnce }, work));
  return problems.sort((a, b) => a.id - b.id);
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
