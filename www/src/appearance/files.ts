// Finds a file that a model names: in its zip, among the files opened with it, or beside it on its server.

export interface Sources {
  /** A file from the model's own zip. */
  attachment(name: string): Promise<Uint8Array | undefined>;
  files: readonly File[];
  /** The model's. */
  baseUrl: URL | undefined;
  /** Asked about any origin but the model's and the page's. */
  allowsOrigin(origin: string): boolean;
  signal: AbortSignal;
}

const timeoutMs = 30_000;

/** The message of an error goes on from the file's name: "was not found…". */
export async function findFile(reference: string, sources: Sources): Promise<Uint8Array> {
  if (/^data:/i.test(reference)) return fromDataUrl(reference);
  const path = reference.trim().replaceAll('\\', '/');
  const name = path.slice(path.lastIndexOf('/') + 1);
  for (const spelling of new Set([name, unescaped(name.replace(/[?#].*/, ''))])) {
    const attached = await sources.attachment(spelling);
    if (attached) return attached;
    const dropped = sources.files.find((file) => folded(file.name) === folded(spelling));
    if (dropped) return new Uint8Array(await dropped.arrayBuffer());
  }
  const url = locate(path, name, sources.baseUrl);
  if (!url)
    throw new Error('did not come with the model; open the two together, or put both in one zip');
  return download(url, sources);
}

/** A path on the author's own disk can only mean a file of that name beside the model. */
function locate(path: string, name: string, base: URL | undefined): URL | undefined {
  const isOnDisk = /^([a-z]:|file:|\/\/)/i.test(path);
  try {
    const url = new URL(isOnDisk ? encodeURIComponent(unescaped(name)) : path, base);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

async function download(url: URL, sources: Sources): Promise<Uint8Array> {
  const isAllowed = sources.allowsOrigin(url.origin);
  if (!isAllowed && url.origin !== sources.baseUrl?.origin && url.origin !== location.origin) {
    throw new Error(`is on ${url.origin}, which this page does not let models contact`);
  }
  const response = await fetch(url, {
    signal: AbortSignal.any([sources.signal, AbortSignal.timeout(timeoutMs)]),
    referrerPolicy: 'no-referrer',
    // A redirect must not lead to an origin that the page has not allowed.
    ...(url.origin === location.origin ? { mode: 'same-origin' } : { redirect: 'error' }),
  }).catch((cause: unknown) => {
    throw new Error(`could not be fetched from ${url.origin}`, { cause });
  });
  if (!response.ok)
    throw new Error(`was not found on ${url.origin} (HTTP ${String(response.status)})`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Decoded here, since a strict content security policy forbids fetching one. */
function fromDataUrl(url: string): Uint8Array {
  const comma = url.indexOf(',');
  const content = unescaped(url.slice(comma + 1));
  if (!/;base64$/i.test(url.slice(0, comma))) return new TextEncoder().encode(content);
  try {
    return Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
  } catch (cause) {
    throw new Error('is not valid Base64', { cause });
  }
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function folded(name: string): string {
  return name.normalize().toLowerCase();
}
