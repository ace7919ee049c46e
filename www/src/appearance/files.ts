// Finds a file that a model names: in its zip, among the files opened with it, or beside it on its server.
import { message } from '../messages/appearance.js';
import { ResourceError } from './resource-error.js';

/** Where the files that a model names may be. */
export interface Sources {
  /** The file that a path leads to in the model's own zip. */
  attachment(path: string): Promise<Uint8Array | undefined>;
  /** The files that were opened with the model. */
  files: readonly File[];
  /** The address from which the model was asked for, if it was fetched. */
  url?: URL;
  /** The same after redirects. Paths in the model are relative to it. */
  baseUrl: URL | undefined;
  /** Whether the model may contact an origin that is neither its own nor the page's. */
  allowsOrigin(origin: string): boolean;
  signal: AbortSignal;
}

const timeoutMilliseconds = 30_000;

/** The bytes that a path or an address in a model stands for. It fails with a `ResourceError`. */
export async function findFile(reference: string, sources: Sources): Promise<Uint8Array> {
  if (/^data:/i.test(reference)) return fromDataUrl(reference);
  const path = reference.trim().replaceAll('\\', '/');
  // The standard asks for a URI, but many exporters write a plain path.
  for (const spelling of new Set([unescaped(path.replace(/[?#][^/]*$/, '')), path])) {
    const attached = await sources.attachment(spelling);
    if (attached) return attached;
    const opened = mostSimilar(sources.files, spelling);
    if (opened) return new Uint8Array(await opened.arrayBuffer());
  }
  const url = locate(path, sources.baseUrl);
  if (!url) throw new ResourceError((file) => message('resource-missing', { file }));
  return download(url, sources);
}

/** Of the files that have the path's file name, the one that also shares most folders with it. */
function mostSimilar(files: readonly File[], path: string): File | undefined {
  const fromEnd = (path: string) => path.normalize().toLowerCase().split('/').reverse();
  const wanted = fromEnd(path);
  let best: File | undefined;
  let mostShared = 0;
  for (const file of files) {
    const own = fromEnd(file.webkitRelativePath || file.name);
    let shared = 0;
    while (shared < own.length && own[shared] === wanted[shared]) shared++;
    if (shared > mostShared) {
      best = file;
      mostShared = shared;
    }
  }
  return best;
}

/** A path on the author's own disk can only mean a file of that name beside the model. */
function locate(path: string, base: URL | undefined): URL | undefined {
  const isOnDisk = /^([a-z]:|file:|\/\/)/i.test(path);
  const name = path.slice(path.lastIndexOf('/') + 1);
  try {
    const url = new URL(isOnDisk ? encodeURIComponent(unescaped(name)) : path, base);
    return isWebAddress(url) ? url : undefined;
  } catch {
    return undefined;
  }
}

function isWebAddress({ protocol }: URL): boolean {
  return protocol === 'http:' || protocol === 'https:';
}

/** The browser sent the page's cookies for a model only if it came from the page's own server. */
function cameWithCookies({ url, baseUrl }: Sources): boolean {
  const isOwn = (address: URL | undefined) =>
    address !== undefined && isWebAddress(address) && address.origin === location.origin;
  return isOwn(url) && isOwn(baseUrl);
}

async function download(url: URL, sources: Sources): Promise<Uint8Array> {
  const { origin } = url;
  const isPageOrigin = origin === location.origin;
  if (!isPageOrigin && origin !== sources.baseUrl?.origin && !sources.allowsOrigin(origin))
    throw new ResourceError((file) => message('resource-forbidden', { file, origin }));

  // `AbortSignal.any` would say this in a line, but Firefox has it only from version 124.
  const request = new AbortController();
  const abort = () => request.abort();
  const timer = setTimeout(abort, timeoutMilliseconds);
  sources.signal.addEventListener('abort', abort);
  const unreachable = (cause: unknown) => {
    throw new ResourceError((file) => message('resource-unreachable', { file, origin }), { cause });
  };
  try {
    sources.signal.throwIfAborted();
    const response = await fetch(url, {
      signal: request.signal,
      referrerPolicy: 'no-referrer',
      credentials: cameWithCookies(sources) ? 'same-origin' : 'omit',
      // A redirect must not lead to an origin that the page has not allowed.
      ...(isPageOrigin ? { mode: 'same-origin' } : { redirect: 'error' }),
    }).catch(unreachable);
    const { ok, status } = response;
    if (!ok)
      throw new ResourceError((file) => message('resource-not-found', { file, origin, status }));
    return new Uint8Array(await response.arrayBuffer().catch(unreachable));
  } finally {
    clearTimeout(timer);
    sources.signal.removeEventListener('abort', abort);
  }
}

/** A data URL is decoded here, since a strict content security policy forbids fetching one. */
function fromDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const content = unescaped(url.slice(comma + 1));
  if (!/;base64$/i.test(url.slice(0, comma))) return new TextEncoder().encode(content);
  try {
    return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  } catch (cause) {
    throw new ResourceError((file) => message('resource-not-base64', { file }), { cause });
  }
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
