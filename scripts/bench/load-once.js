// usage: node scripts/bench/load-once.js ENGINE FILE
// One cold run of one engine, from bytes in memory to every mesh in JavaScript arrays. Prints a line of JSON.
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

/** @type {Record<string, Engine>} */
const engines = {
  async oriel() {
    /** @type {typeof import('../../www/src/headless.js')} */
    const { open, ready } = await import(pathToFileURL(join(root, 'www/dist/headless.js')).href);
    await ready();
    return async (bytes) =>
      (await open(bytes)).meshes().flatMap((mesh) => mesh.instances.map(() => mesh.indices));
  },

  async 'web-ifc'() {
    /** @type {typeof import('web-ifc')} */
    const { IfcAPI, IFCSPACE, LogLevel } = createRequire(import.meta.url)('web-ifc');
    const api = new IfcAPI();
    await api.Init();
    api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
    return async (bytes) => {
      const model = api.OpenModel(bytes);
      /** @type {{ vertices: Float32Array, indices: Uint32Array }[]} */
      const meshes = [];
      /** @param {import('web-ifc').FlatMesh} element */
      const collect = (element) => {
        for (let place = 0; place < element.geometries.size(); place++) {
          const mesh = api.GetGeometry(model, element.geometries.get(place).geometryExpressID);
          meshes.push({
            vertices: api.GetVertexArray(mesh.GetVertexData(), mesh.GetVertexDataSize()),
            indices: api.GetIndexArray(mesh.GetIndexData(), mesh.GetIndexDataSize()),
          });
          mesh.delete();
        }
      };
      api.StreamAllMeshes(model, collect);
      api.StreamAllMeshesWithTypes(model, [IFCSPACE], collect);
      return meshes.map((mesh) => mesh.indices);
    };
  },

  async 'ifc-lite'() {
    const { initSync } = await import('@ifc-lite/wasm');
    initSync({
      module: readFileSync(join(root, 'node_modules/@ifc-lite/wasm/pkg/ifc-lite_bg.wasm')),
    });
    const { GeometryProcessor } = await import('@ifc-lite/geometry');
    const processor = new GeometryProcessor({ enableInstancing: false });
    await processor.init();
    return async (bytes) => (await processor.process(bytes)).meshes.map((mesh) => mesh.indices);
  },
};

const [name = '', file = ''] = process.argv.slice(2);
const engine = engines[name];
if (!engine) throw new Error(`There is no engine "${name}".`);
// The peers log as they go.
console.log = console.info = console.warn = console.debug = () => undefined;

const load = await engine();
const bytes = new Uint8Array(readFileSync(file));
const start = performance.now();
const meshes = await load(bytes);
const ms = performance.now() - start;
const triangles = meshes.reduce((sum, indices) => sum + indices.length / 3, 0);
process.stdout.write(`${JSON.stringify({ ms, triangles })}\n`);
