import * as plain from '../../wasm/engine/engine.js';
import type * as checking from '../../wasm/engine-check/engine-check.js';

export interface OpenOptions {
  /** Which model of a zip, by its place in {@link HeadlessModel.modelNames}. The first by default. */
  model?: number;
  /** Whether openings get meshes of their own. They are cut from their hosts either way. Off by default. */
  openings?: boolean;
  /** Whether shapes that are equal share one mesh. Mapped items always do. On by default. */
  shareEqualShapes?: boolean;
}

interface Source<Engine> {
  push(bytes: Uint8Array): void;
  unpack(): string[];
  open(index: number, openings?: boolean, shareEqualShapes?: boolean): Engine;
  free(): void;
}

let engine: Promise<typeof plain> | undefined;
let checker: Promise<typeof checking> | undefined;

/** @internal */
export function loadEngine(): Promise<typeof plain> {
  return (engine ??= start(plain, new URL('./engine_bg.wasm', import.meta.url)));
}

/** The engine with the checker in it, which is fetched only when a check is asked for. @internal */
export function loadChecker(): Promise<typeof checking> {
  const url = new URL('./engine-check_bg.wasm', import.meta.url);
  return (checker ??= import('../../wasm/engine-check/engine-check.js').then((glue) =>
    start(glue, url),
  ));
}

async function start<
  Glue extends { default(from: { module_or_path: plain.InitInput }): Promise<unknown> },
>(glue: Glue, url: URL): Promise<Glue> {
  // Node cannot fetch a file. Asking for its module this way leaves bundlers nothing to resolve.
  const source =
    url.protocol === 'file:' ? process.getBuiltinModule('node:fs').readFileSync(url) : url;
  await glue.default({ module_or_path: source });
  return glue;
}

export function openEngine<Engine>(
  glue: { Source: new (size: number) => Source<Engine> },
  bytes: Uint8Array,
  { model = 0, openings = false, shareEqualShapes = true }: OpenOptions,
): { engine: Engine; names: string[] } {
  const source = new glue.Source(bytes.length);
  try {
    source.push(bytes);
    return { names: source.unpack(), engine: source.open(model, openings, shareEqualShapes) };
  } finally {
    source.free();
  }
}
