// usage: node scripts/bench/load-once.js ENGINE FILE
// Times one engine from bytes in memory to every mesh in JavaScript arrays: cold, and then again in
// the same process. ENGINE is a peer's name, or a folder with a build of Oriel. Prints a line of JSON.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../setup/shell.js';

/**
 * Readies an engine, with its wasm compiled. The function that it gives meshes a model, and lists the indices of
 * each mesh once for each use.
 * @typedef {() => Promise<(bytes: Uint8Array) => Promise<ArrayLike<number>[]>>} Engine
 */

/**
 * @param {string} folder
 * @returns {ReturnType<Engine>}
 */
async function oriel(folder) {
  /** @type {typeof import('../../www/src/headless.js')} */
  const { open, ready } = await import(pathToFileURL(join(folder, 'headless.js')).href);
  await ready();
  return async (bytes) =>
    (await open(bytes)).meshes().flatMap((mesh) => mesh.instances.map(() => mesh.indices));
}

/** @type {Record<string, Engine>} */
const peers = {
  async 'web-ifc'() {
    /** @type {typeof import('web-ifc')} */
    const { IfcAPI, IFCSPACE, LogLevel } = createRequire(import.meta.url)('web-ifc');
    const api = new IfcAPI();
    await api.Init();
    api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
    return async (bytes) => {
      const model = api.OpenModel(bytes);
      /** @type {Map<number, { vertices: Float32Array, indices: Uint32Array }>} */
      const meshes = new Map();
      /** @type {Uint32Array[]} */
      const uses = [];
      /** @param {number} id */
      const copyOut = (id) => {
        const geometry = api.GetGeometry(model, id);
        const mesh = {
          vertices: api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize()),
          indices: api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()),
        };
        geometry.delete();
        meshes.set(id, mesh);
        return mesh;
      };
      /** @param {import('web-ifc').FlatMesh} element */
      const collect = (element) => {
        for (let index = 0; index < element.geometries.size(); index++) {
          // A mesh that is used again is copied out only once, as Oriel's are.
          const id = element.geometries.get(index).geometryExpressID;
          uses.push((meshes.get(id) ?? copyOut(id)).indices);
        }
      };
      api.StreamAllMeshes(model, collect);
      api.StreamAllMeshesWithTypes(model, [IFCSPACE], collect);
      return uses;
    };
  },

  async 'ifc-lite'() {
    await startIfcLite();
    const { GeometryProcessor } = await import('@ifc-lite/geometry');
    const processor = new GeometryProcessor();
    await processor.init();
    return async (bytes) => (await processor.process(bytes)).meshes.map((mesh) => mesh.indices);
  },

  // Its package shares meshes only in a browser's workers, so this calls its wasm directly.
  async 'ifc-lite, shared'() {
    const { IfcAPI } = await startIfcLite();
    const { decodeInstancedShard } = await import('@ifc-lite/geometry');
    return async (bytes) => {
      const batch = meshAndShare(new IfcAPI(), bytes);
      const unshared = batch.takeMeshes();
      const meshes = Array.from({ length: unshared?.length ?? 0 }, (_, index) => {
        const { positions, normals, indices = [] } = unshared?.takeMesh(index) ?? {};
        return { positions, normals, indices };
      });
      const { templates, instances } = decodeInstancedShard(batch.takeShard());
      const uses = [...meshes, ...instances.map(({ templateIndex }) => templates[templateIndex])];
      return uses.map((mesh) => mesh?.indices ?? []);
    };
  },
};

async function startIfcLite() {
  const wasm = await import('@ifc-lite/wasm');
  wasm.initSync({
    module: readFileSync(join(root, 'node_modules/@ifc-lite/wasm/pkg/ifc-lite_bg.wasm')),
  });
  return wasm;
}

/**
 * @param {import('@ifc-lite/wasm').IfcAPI} api
 * @param {Uint8Array} bytes
 */
function meshAndShare(api, bytes) {
  const plan = api.buildPrePassOnce(bytes);
  return api.processGeometryBatchPartitioned(
    bytes,
    plan.jobs,
    plan.unitScale,
    plan.rtcOffset[0],
    plan.rtcOffset[1],
    plan.rtcOffset[2],
    plan.needsShift,
    plan.voidKeys,
    plan.voidCounts,
    plan.voidValues,
    plan.styleIds,
    plan.styleColors,
    plan.planeAngleToRadians,
    plan.materialElementIds,
    plan.materialColorCounts,
    plan.materialColors,
  );
}

const [name = '', file = ''] = process.argv.slice(2);
// The peers log as they go.
console.log = console.info = console.warn = console.debug = () => undefined;

const load = await (peers[name]?.() ?? oriel(name));
const bytes = new Uint8Array(readFileSync(file));

async function timedLoad() {
  const start = performance.now();
  const meshes = await load(bytes);
  const ms = performance.now() - start;
  return { ms, triangles: meshes.reduce((sum, indices) => sum + indices.length / 3, 0) };
}

const cold = await timedLoad();
const warm = await timedLoad();
const run = { coldMs: cold.ms, warmMs: warm.ms, triangles: cold.triangles };
process.stdout.write(`${JSON.stringify(run)}\n`);
