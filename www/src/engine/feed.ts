// Streams a file into workers, holding no more than a few chunks of it on the page.
import type { OrielError } from '../errors.js';
import type { ChunkSource } from './chunks.js';
import { mostHelpers } from './copies.js';
import type { EngineWorker } from './worker.js';

const bytesInFlight = 8 << 20;

/**
 * Gives every worker a copy of the file. Helpers are ended as soon as it proves too large for
 * that. Only a failure of the first worker is an error.
 */
export async function feed(
  file: ChunkSource,
  [first, ...helpers]: readonly [EngineWorker, ...EngineWorker[]],
  signal: AbortSignal,
  onProgress?: (bytes: number) => void,
): Promise<void> {
  // A call to a worker fails only with an OrielError.
  const toAll = (call: (worker: EngineWorker) => Promise<void>) => {
    for (const helper of helpers) if (!helper.ended) call(helper).catch(() => helper.end());
    return call(first).catch((error: OrielError) => first.end(error));
  };
  let sent = 0;
  let acknowledged = 0;
  void toAll((worker) => worker.call('begin', file.size));
  for await (const chunk of file.chunks(signal)) {
    sent += chunk.length;
    for (const helper of helpers.slice(mostHelpers(sent))) helper.end();
    const pushed = toAll((worker) => worker.call('push', worker === first ? chunk : chunk.slice()));
    if (sent - acknowledged > bytesInFlight) {
      await pushed;
      acknowledged = sent;
    }
    if (first.ended) throw first.ended;
    onProgress?.(sent);
  }
}
