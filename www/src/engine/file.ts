// A model's file, from whatever the page gave, as chunks that can be read more than once.
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import type { Message } from '../messages/template.js';

/** A string is a URL. */
export type ModelSource = File | Blob | URL | string | ArrayBuffer | ArrayBufferView;

export interface ModelFile {
  name: string;
  /** As it was asked for. */
  url?: URL;
  /** After redirects: what its images are relative to. */
  baseUrl?: URL;
  /** In bytes. For a download it is a hint: 0 if unknown, and too small if the transfer is compressed. */
  size: number;
  /** Each chunk is the caller's own, to transfer if it likes. */
  chunks(signal: AbortSignal): AsyncIterable<Uint8Array<ArrayBuffer>>;
}

/** Up to this size a file may be held more than once. */
export const smallFileBytes = 100e6;

const chunkBytes = 1 << 21;

export async function openFile(source: ModelSource, signal: AbortSignal): Promise<ModelFile> {
  if (typeof source === 'string' || source instanceof URL) return download(source, signal);
  if (source instanceof Blob) {
    const name = source instanceof File ? source.name : 'model.ifc';
    return { name, size: source.size, chunks: () => readBlob(source, name) };
  }
  if (!ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer)) {
    throw new OrielError('invalid', message('invalid-source'));
  }
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer as ArrayBuffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  return { name: 'model.ifc', size: bytes.length, chunks: () => readBytes(bytes) };
}

async function* readBytes(bytes: Uint8Array<ArrayBuffer>) {
  for (let start = 0; start < bytes.length; start += chunkBytes) {
    yield await Promise.resolve(bytes.slice(start, start + chunkBytes));
  }
}

function readBlob(blob: Blob, name: string) {
  return readStream(
    blob.stream(),
    (cause) => new OrielError('unreadable', message('file-unreadable', { name }), { cause }),
  );
}

async function* readStream(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
  explain: (cause: unknown) => OrielError,
) {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      // The browser's own chunks have a buffer each, but a page may have put a stream of its own behind `fetch`.
      yield next.value.length === next.value.buffer.byteLength ? next.value : next.value.slice();
    }
  } catch (cause) {
    throw explain(cause);
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** A small download is kept for the next reading; a large one is fetched again. */
async function download(address: string | URL, signal: AbortSignal): Promise<ModelFile> {
  const url = parseUrl(address);
  const name = fileName(url);
  let unread: Response | undefined = await request(url, signal);
  // Not as a Blob, since making one holds up the page for longer than the download does.
  let kept: Uint8Array<ArrayBuffer>[] | undefined;
  const size = Number(unread.headers.get('content-length'));
  const brokeOff = (cause: unknown) =>
    new OrielError('network', message('fetch-broke-off', { name }), { cause });

  async function* chunks(signal: AbortSignal) {
    if (kept) {
      for (const chunk of kept) yield chunk.slice();
      return;
    }
    const { body } = unread ?? (await request(url, signal));
    unread = undefined;
    let parts: Uint8Array<ArrayBuffer>[] | undefined = size <= smallFileBytes ? [] : undefined;
    let received = 0;
    for await (const chunk of body ? readStream(body, brokeOff) : []) {
      received += chunk.length;
      if (received > smallFileBytes) parts = undefined;
      parts?.push(chunk.slice());
      yield chunk;
    }
    kept = parts;
  }
  return { name, url, baseUrl: new URL(unread.url || url), size, chunks };
}

function parseUrl(address: string | URL): URL {
  try {
    return new URL(address, document.baseURI);
  } catch (cause) {
    throw new OrielError(
      'invalid',
      message('invalid-url', { address: String(address).slice(0, 80) }),
      { cause },
    );
  }
}

function fileName(url: URL): string {
  const last = (url.pathname.startsWith('/') && url.pathname.split('/').pop()) || 'model.ifc';
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

async function request(url: URL, signal: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal }).catch(async (cause: unknown) => {
    signal.throwIfAborted();
    throw await explainFailure(url, signal, cause);
  });
  if (response.ok) return response;
  const code = response.status === 404 ? 'fetch-not-found' : 'fetch-refused';
  throw new OrielError('http', message(code, { name: fileName(url), status: response.status }));
}

/** A browser reports every failed fetch alike. A request that needs no CORS tells whether the server is there. */
async function explainFailure(url: URL, signal: AbortSignal, cause: unknown): Promise<OrielError> {
  const { host, protocol } = url;
  const name = fileName(url);
  const failure = (reason: OrielError['reason'], why: Message) =>
    new OrielError(reason, why, { cause });
  if (!url.protocol.startsWith('http'))
    return failure('network', message('fetch-protocol', { name, protocol }));
  if (!navigator.onLine) return failure('offline', message('fetch-offline', { name }));
  const probe = { method: 'HEAD', mode: 'no-cors', credentials: 'omit', signal } as const;
  if (url.origin !== location.origin && (await fetch(url, probe).catch(() => false))) {
    return failure('cors', message('fetch-cors', { name, host }));
  }
  return failure('network', message('fetch-unreachable', { name, host }));
}
