// Workers that answer for several small models, so that many models do not keep as many workers.
// This code is fetched when a page opens its third model.
import type { EngineKind } from '../assets.js';
import type { OpenOptions } from '../generated/engine.js';
import type { ChunkSource } from './chunks.js';
import { feed } from './feed.js';
import { openFile } from './file.js';
import type { EngineWorker, Seat } from './worker.js';

/** With their indexes, so many bytes of models fill a fifth of the 4 GB that a wasm heap can have. */
const mostSharedBytes = 400e6;

/** A model that is to share a worker. */
export interface Tenant {
  kind: EngineKind;
  file: ChunkSource;
  options: OpenOptions;
  /** The size of the model, once it is unzipped. */
  bytes: number;
  /** It is aborted when the model is closed. */
  signal: AbortSignal;
}

/** Those of all the viewers of the page. */
const sharedWorkers = new Set<SharedWorker>();

class SharedWorker {
  #bytes = 0;
  #tenantCount = 0;
  /** A worker receives one file at a time. */
  #lastArrival: Promise<unknown> = Promise.resolve();

  constructor(
    readonly worker: EngineWorker,
    private readonly kind: EngineKind,
  ) {
    worker.share();
  }

  hasRoomFor({ kind, bytes }: Tenant): boolean {
    return kind === this.kind && this.#bytes + bytes <= mostSharedBytes;
  }

  /** Holds room for a model until that is closed, or until `opening` fails to give its id. */
  async hold({ bytes, signal }: Tenant, opening: Promise<number>): Promise<Seat> {
    this.#bytes += bytes;
    this.#tenantCount++;
    const leave = (model?: number) => {
      this.#bytes -= bytes;
      this.#tenantCount--;
      if (this.#tenantCount === 0) this.worker.end();
      else if (model !== undefined) this.worker.call('close', model).catch(() => undefined);
    };
    const model = await opening.catch((error: unknown) => {
      leave();
      throw error;
    });
    if (signal.aborted) leave(model);
    else signal.addEventListener('abort', () => leave(model));
    return { worker: this.worker, model };
  }

  /** Resolves to the id that the model has here. */
  open({ file, options, signal }: Tenant): Promise<number> {
    const opening = this.#lastArrival.then(async () => {
      await feed(file, [this.worker], signal);
      return this.worker.call('open', options);
    });
    // Beginning an empty file frees what has come of this one.
    this.#lastArrival = opening.catch(() => this.worker.call('begin', 0)).catch(() => undefined);
    return opening;
  }
}

/** Opens a model in a shared worker that has room. If there is none, its own worker becomes one. */
export function findSeat(own: Seat, tenant: Tenant): Promise<Seat> {
  for (const shared of sharedWorkers) {
    if (shared.worker.ended) sharedWorkers.delete(shared);
    else if (shared.hasRoomFor(tenant)) return shared.hold(tenant, shared.open(tenant));
  }
  const shared = new SharedWorker(own.worker, tenant.kind);
  sharedWorkers.add(shared);
  return shared.hold(tenant, Promise.resolve(own.model));
}

/**
 * A model must be opened again if another kills their worker. By then its file may have changed on
 * disk, or the page may have used its buffer again. So a copy is left with the browser, unless the
 * file is a download, which is kept anyway.
 */
export async function lasting(file: ChunkSource, signal: AbortSignal): Promise<ChunkSource> {
  if ('url' in file) return file;
  const parts = [];
  for await (const chunk of file.chunks(signal)) parts.push(new Blob([chunk as BlobPart]));
  const copy = new Blob(parts);
  // A browser that has no room for a Blob says so only when it is read.
  await copy.slice(-1).arrayBuffer();
  return openFile(copy, signal);
}
