import type { Engine, MeshArrays } from '../../wasm/engine/engine.js';

export interface Mesh {
  /** X, Y and Z of each vertex, in metres from the mesh's own origin. */
  positions: Float32Array;
  normals: Float32Array;
  /** Three for each triangle, anticlockwise seen from outside. */
  indices: Uint32Array;
  instances: MeshInstance[];
}

export interface MeshInstance {
  /** The element's id in the file. */
  id: number;
  /** 4×4, by columns, from the mesh to the file's own coordinates in metres, Z up. It never mirrors. */
  matrix: Float64Array;
  /** Red, green and blue in sRGB, then opacity, each from 0 to 1. */
  colour: Float32Array;
}

/** Few enough that the engine uses the same memory again for each batch. */
const productsPerBatch = 128;

/** @internal */
export function readMeshes(engine: Engine, model: number): Mesh[] {
  const meshes: Mesh[] = [];
  const colours: Float32Array[] = [];
  const count = engine.productCount(model);
  for (let start = 0; start < count; start += productsPerBatch) {
    const arrays = engine.meshArrays(model, start, start + productsPerBatch);
    addColours(arrays, colours);
    addMeshes(arrays, meshes);
    addInstances(arrays, meshes, colours);
    arrays.free();
  }
  return meshes.filter((mesh) => mesh.instances.length > 0);
}

function addColours({ colours }: MeshArrays, all: Float32Array[]): void {
  for (let at = 0; at < colours.length; at += 4) all.push(colours.subarray(at, at + 4));
}

function addMeshes({ meshRanges, positions, normals, indices }: MeshArrays, all: Mesh[]): void {
  for (let at = 0; at < meshRanges.length; at += 4) {
    const firstValue = 3 * (meshRanges[at] ?? 0);
    const endValue = firstValue + 3 * (meshRanges[at + 1] ?? 0);
    const firstIndex = meshRanges[at + 2] ?? 0;
    const endIndex = firstIndex + (meshRanges[at + 3] ?? 0);
    all.push({
      positions: positions.subarray(firstValue, endValue),
      normals: normals.subarray(firstValue, endValue),
      indices: indices.subarray(firstIndex, endIndex),
      instances: [],
    });
  }
}

function addInstances(
  { instances, matrices }: MeshArrays,
  meshes: Mesh[],
  colours: Float32Array[],
): void {
  for (let index = 0; 3 * index < instances.length; index++) {
    const id = instances[3 * index] ?? 0;
    const mesh = meshes[instances[3 * index + 1] ?? 0];
    const colour = colours[instances[3 * index + 2] ?? 0];
    const matrix = matrices.subarray(16 * index, 16 * (index + 1));
    if (colour) mesh?.instances.push({ id, matrix, colour });
  }
}
