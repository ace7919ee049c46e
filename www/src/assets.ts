// Finds and starts the files that lie beside the script. Bundlers recognise only the literal form
// `new URL('./file', import.meta.url)`, so each is spelt out.
import { OrielError } from './errors.js';

const wasmFiles = {
  engine: () => new URL('./engine_bg.wasm', import.meta.url),
  check: () => new URL('./engine-check_bg.wasm', import.meta.url),
  webgpu: () => new URL('./view-webgpu_bg.wasm', import.meta.url),
  webgl: () => new URL('./view-webgl_bg.wasm', import.meta.url),
};

const workerFiles = {
  engine: () => new URL('./engine-worker.js', import.meta.url),
  check: () => new URL('./check-worker.js', import.meta.url),
};

export type EngineKind = keyof typeof workerFiles;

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
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // Some servers do not know the media type that streaming needs.
    const streams = response.headers.get('content-type') === 'application/wasm';
    return await (streams
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()));
  } catch (cause) {
    throw startupError(url.href, cause);
  }
});

/** A worker's script must have the page's origin, so one from a CDN is started from a blob of its text. */
const workerUrl = once(async (kind: EngineKind) => {
  const url = locate(workerFiles[kind]());
  if (url.origin === location.origin) return url.href;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return URL.createObjectURL(new Blob([await response.text()], { type: 'text/javascript' }));
});

export async function startWorker(kind: EngineKind): Promise<Worker> {
  try {
    return new Worker(trusted(await workerUrl(kind)), { name: 'oriel' });
  } catch (cause) {
    throw startupError('its worker', cause);
  }
}

export function startupError(what: string, cause: unknown): OrielError {
  const detail = cause instanceof Error ? cause.message : String(cause);
  return new OrielError('startup', `Oriel could not load ${what}: ${detail}`, { cause });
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
