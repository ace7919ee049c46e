// A model's file from a server.
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import { smallFileBytes } from './chunks.js';
import { Fingerprint } from './fingerprint.js';

/**
 * A small download is kept for the next reading. A large one is fetched again, which only a worker
 * that has died or a further model of a zip calls for, and it must then be the same file.
 */
export async function download(address: string | URL, defaultName: string, signal: AbortSignal) {
  const url = parseUrl(address);
  const name = fileName(url) || defaultName;
  const first = await request(url, name, signal);
  const size = Number(first.headers.get('content-length'));
  // Not as a Blob, since making one holds up the page for longer than the download does.
  let kept: Uint8Array[] | undefined;
  let original: Fingerprint | undefined;

  async function* chunks(signal: AbortSignal) {
    if (kept) {
      for (const chunk of kept) yield chunk.slice();
      return;
    }
    const response = first.bodyUsed ? await request(url, name, signal) : first;
    const fingerprint = new Fingerprint();
    let copies: Uint8Array[] | undefined = size <= smallFileBytes ? [] : undefined;
    let received = 0;
    for await (const chunk of readBody(response, name)) {
      received += chunk.length;
      if (received > smallFileBytes) copies = undefined;
      copies?.push(chunk.slice());
      fingerprint.add(chunk);
      yield chunk;
    }
    original ??= fingerprint;
    if (!fingerprint.equals(original))
      throw new OrielError('network', message('file-changed', { name }));
    kept = copies;
  }
  return { name, url, baseUrl: new URL(first.url || url), size, chunks };
}

async function* readBody({ body }: Response, name: string) {
  if (!body) return;
  const reader = body.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      // The browser's own chunks have a buffer each, but a page may have put a stream of its own behind `fetch`.
      const hasOwnBuffer = next.value.length === next.value.buffer.byteLength;
      yield hasOwnBuffer ? next.value : next.value.slice();
    }
  } catch (cause) {
    throw new OrielError('network', message('fetch-broke-off', { name }), { cause });
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

function parseUrl(address: string | URL): URL {
  try {
    return new URL(address, document.baseURI);
  } catch (cause) {
    const start = String(address).slice(0, 80);
    throw new OrielError('invalid', message('invalid-url', { address: start }), { cause });
  }
}

/** It is empty for an address without a path, such as a `blob:` or `data:` one. */
function fileName({ pathname }: URL): string {
  if (!pathname.startsWith('/')) return '';
  const last = pathname.slice(pathname.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

async function request(url: URL, name: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(url, { signal }).catch(async (cause: unknown) => {
    signal.throwIfAborted();
    const [reason, text] = await explainFailure(url, name, signal);
    throw new OrielError(reason, text, { cause });
  });
  if (response.ok) return response;
  const { status } = response;
  throw new OrielError(
    'http',
    message(status === 404 ? 'fetch-not-found' : 'fetch-refused', { name, status }),
  );
}

/** A browser reports every failed fetch alike. A request that needs no CORS tells whether the server is there. */
async function explainFailure(url: URL, name: string, signal: AbortSignal) {
  const { protocol, host } = url;
  if (!protocol.startsWith('http'))
    return ['network', message('fetch-protocol', { name, protocol })] as const;
  if (!navigator.onLine) return ['offline', message('fetch-offline', { name })] as const;
  const probe = { method: 'HEAD', mode: 'no-cors', credentials: 'omit', signal } as const;
  if (url.origin !== location.origin && (await fetch(url, probe).catch(() => false))) {
    return ['cors', message('fetch-cors', { name, host })] as const;
  }
  return ['network', message('fetch-unreachable', { name, host })] as const;
}
