// Finds and starts the files that lie beside the script. Bundlers recognise only the literal form
// `new URL('./file', import.meta.url)`, so each is spelt out. The build adds a hash of each file's content
// to its name, so that a page never gets a file of another version.
import { OrielError } from './errors.js';
import { message } from './messages/element.js';
import type { Message } from './messages/template.js';

const wasmFiles = {
  engine: () => new URL('./engine_bg.wasm', import.meta.url),
  analysis: () => new URL('./analysis_bg.wasm', import.meta.url),
  codePage: () => new URL('./code-page_bg.wasm', import.meta.url),
  light: () => new URL('./light_bg.wasm', import.meta.url),
  webgpu: () => new URL('./view-webgpu_bg.wasm', import.meta.url),
  webgl: () => new URL('./view-webgl_bg.wasm', import.meta.url),
};

const workerFiles = {
  engine: () => new URL('./engine-worker.js', import.meta.url),
  analysis: () => new URL('./analysis-worker.js', import.meta.url),
  light: () => new URL('./light-worker.js', import.meta.url),
};

type WorkerKind = keyof typeof workerFiles;
export type EngineKind = Exclude<WorkerKind, 'light'>;

interface ScriptPolicy {
  createScriptURL(url: string): string;
}
declare const trustedTypes:
  { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy } | undefined;

let policy: ScriptPolicy | undefined;

/** Remembers each key's result for the life of the page, unless it fails. */
export function once<Key, Value>(make: (key: Key) => Promise<Value>): (key: Key) => Promise<Value> {
  const results = new Map<Key, Promise<Value>>();
  return (key) => {
    const result = results.get(key) ?? make(key);
    results.set(key, result);
    result.catch(() => results.delete(key));
    return result;
  };
}

/** Every viewer and worker of a page shares one compilation. */
export const compileWasm = once(async (name: keyof typeof wasmFiles) => {
  const url = locate(wasmFiles[name]());
  try {
    const response = await fetchOwn(url);
    // Some servers do not know the media type that streaming needs.
    const streams = response.headers.get('content-type') === 'application/wasm';
    return await (streams
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
  } catch (cause) {
    throw fileError(url.href, cause);
  }
});

/** A worker's script is kept for the page's life, as its compiled wasm is. */
const workerCopy = once(async (kind: WorkerKind) => {
  const script = await (await fetchOwn(locate(workerFiles[kind]()))).text();
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  return { script, url, fetchedAt: performance.now() };
});

/** The workers of one load start within this time, and need not each ask the server. */
const freshMilliseconds = 1000;

/**
 * A worker is started from its file where it can be, since a content security policy may forbid
 * blobs. The copy serves for a file on another origin, and for one that a deployment has removed.
 */
async function workerUrl(kind: WorkerKind): Promise<string> {
  const url = locate(workerFiles[kind]());
  const copy = await workerCopy(kind);
  if (url.origin !== location.origin) return copy.url;
  if (performance.now() - copy.fetchedAt < freshMilliseconds) return url.href;
  // Some hosts answer with their home page for any file that they do not have.
  const served = await fetch(url)
    .then((response) => response.text())
    .catch(() => undefined);
  return served === copy.script ? url.href : copy.url;
}

export async function startWorker(kind: WorkerKind): Promise<Worker> {
  try {
    return new Worker(trusted(await workerUrl(kind)), { name: 'oriel' });
  } catch (cause) {
    throw startupError('worker', cause);
  }
}

/** The error for a part of Oriel's own code that could not be loaded. */
export function startupError(
  part: 'worker' | 'panels' | 'renderer' | 'analysis',
  cause: unknown,
): OrielError {
  return withAdvice(message(`startup-${part}`, { detail: detailOf(cause) }), cause);
}

function fileError(url: string, cause: unknown): OrielError {
  return withAdvice(message('startup-file', { url, detail: detailOf(cause) }), cause);
}

function withAdvice(failure: Message, cause: unknown): OrielError {
  return new OrielError('startup', message('startup-advice', { failure }), { cause });
}

function detailOf(cause: unknown): Message | string {
  if (cause instanceof OrielError)
    return { code: cause.code, args: cause.args, message: cause.message };
  return (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, '');
}

async function fetchOwn(url: URL): Promise<Response> {
  const response = await fetch(url);
  if (response.ok) return response;
  throw new OrielError('startup', message('startup-status', { status: response.status }));
}

function trusted(url: string): string {
  if (typeof trustedTypes === 'undefined') return url;
  policy ??= trustedTypes.createPolicy('oriel-viewer', { createScriptURL: (own) => own });
  return policy.createScriptURL(url);
}

/** The development server of Vite 7 and older moves the script away from its files. */
function locate(url: URL): URL {
  return new URL(url.href.replace('/.vite/deps/', '/oriel-viewer/www/dist/'));
}
