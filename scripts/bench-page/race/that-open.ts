// Runs in the browser: That Open's components, which convert with web-ifc and draw with three.js.
import {
  Components,
  FragmentsManager,
  IfcLoader,
  SimpleCamera,
  SimpleRenderer,
  SimpleScene,
  Worlds,
} from '@thatopen/components';
import { Sphere } from 'three';
import type { StartRacer } from './racer.js';

const modelId = 'model';
/** The model's tiles come from a worker, which is asked again after this time. */
const pollMilliseconds = 10;

export const start: StartRacer = async (stage) => {
  const components = new Components();
  const world = components.get(Worlds).create<SimpleScene, SimpleCamera, SimpleRenderer>();
  world.scene = new SimpleScene(components);
  world.scene.setup();
  const renderer = (world.renderer = new SimpleRenderer(components, stage));
  const camera = (world.camera = new SimpleCamera(components));
  const fragments = components.get(FragmentsManager);
  fragments.init('/fragments/worker.mjs');
  fragments.core.settings.maxUpdateRate = 0;
  const loader = components.get(IfcLoader);
  await loader.setup({ autoSetWasm: false, wasm: { path: '/web-ifc/', absolute: true } });
  return {
    async show(file) {
      const model = await loader.load(new Uint8Array(await file.arrayBuffer()), false, modelId);
      world.scene.three.add(model.object);
      void camera.controls.fitToSphere(model.box.getBoundingSphere(new Sphere()), false);
      camera.controls.update(0);
      camera.three.updateMatrixWorld();
      model.useCamera(camera.three);
      await fragments.core.update(true);
      while (model.isBusy) {
        await new Promise((next) => setTimeout(next, pollMilliseconds));
        await fragments.core.update();
      }
      renderer.three.render(world.scene.three, camera.three);
      return renderer.three.domElement;
    },
    close: () => fragments.core.disposeModel(modelId),
  };
};
