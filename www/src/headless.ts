// `oriel-viewer/headless`: the engine in Node or a worker, with no DOM or GPU.
import { HeadlessModel } from './headless/model.js';
import { loadEngine, openEngine, type OpenOptions } from './headless/engine.js';

export type { Mesh, MeshInstance } from './headless/meshes.js';
export type * from './model-data.js';
export type { HeadlessModel, OpenOptions };

/** Compiles the engine now, so that the first {@link open} need not. */
export async function ready(): Promise<void> {
  await loadEngine();
}

/** Opens an IFC, ifcXML or zip file. It rejects with an `Error` whose `reason` says why, for programs. */
export async function open(
  bytes: ArrayBuffer | ArrayBufferView,
  options: OpenOptions = {},
): Promise<HeadlessModel> {
  const view = ArrayBuffer.isView(bytes)
    ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Uint8Array(bytes);
  const { engine, names } = openEngine(await loadEngine(), view, options);
  return new HeadlessModel(engine, names, view, options);
}
