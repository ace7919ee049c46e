import type { Engine } from '../../wasm/engine/engine.js';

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
export function readMeshes(engine: Engine): Mesh[] {
  const meshes: Mesh[] = [];
  const colours: Float32Array[] = [];
  const count = engine.productCount;
  for (let start = 0; start < count; start += productsPerBatch) {
    const [spans, positions, normals, indices, uses, matrices, rgba] = engine.meshArrays(
      start,
      start + productsPerBatch,
    );
    for (let at = 0; at < rgba.length; at += 4) colours.push(rgba.subarray(at, at + 4));
    for (let at = 0; at < spans.length; at += 4) {
      const firstValue = 3 * (spans[at] ?? 0);
      const endValue = firstValue + 3 * (spans[at + 1] ?? 0);
      const firstIndex = spans[at + 2] ?? 0;
      meshes.push({
        positions: positions.subarray(firstValue, endValue),
        normals: normals.subarray(firstValue, endValue),
        indices: indices.subarray(firstIndex, firstIndex + (spans[at + 3] ?? 0)),
        instances: [],
      });
    }
    for (let at = 0, matrix = 0; at < uses.length; at += 3, matrix += 16) {
      meshes[uses[at + 1] ?? 0]?.instances.push({
        id: uses[at] ?? 0,
        matrix: matrices.subarray(matrix, matrix + 16),
        colour: colours[uses[at + 2] ?? 0] ?? rgba,
      });
    }
  }
  return meshes.filter((mesh) => mesh.instances.length > 0);
}
