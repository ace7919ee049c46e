// Runs in the browser: ifc-lite's renderer, fed by its pool of workers, with shared meshes.
import { decodeInstancedShard, GeometryProcessor, type MeshData } from '@ifc-lite/geometry';
import { Renderer } from '@ifc-lite/renderer';
import type { StartRacer } from './racer.js';

export const start: StartRacer = async (stage) => {
  if (!crossOriginIsolated) throw new Error('The pool of workers needs COOP and COEP headers.');
  const canvas = stage.appendChild(document.createElement('canvas'));
  canvas.style.cssText = 'width: 100%; height: 100%';
  canvas.width = stage.clientWidth;
  canvas.height = stage.clientHeight;
  const renderer = new Renderer(canvas);
  const processor = new GeometryProcessor();
  await Promise.all([renderer.init(), processor.init()]);
  const device = renderer.getGPUDevice();
  if (!device) throw new Error('The renderer has no device.');
  return {
    async show(file) {
      const meshes: MeshData[] = [];
      for await (const event of processor.processAdaptive(
        new Uint8Array(await file.arrayBuffer()),
      )) {
        if (event.type !== 'batch') continue;
        for (const mesh of event.meshes) meshes.push(mesh);
        for (const shard of event.instancedShards ?? [])
          renderer.getScene().addInstancedShard(device, decodeInstancedShard(shard));
      }
      renderer.loadGeometry(meshes);
      renderer.fitToView();
      renderer.render();
      return canvas;
    },
    close: () => Promise.resolve(renderer.getScene().clear()),
  };
};
