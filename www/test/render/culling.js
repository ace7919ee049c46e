// What is left out for being hidden behind opaque faces, and what is not. A pixel is 62.5 mm.
import assert from 'node:assert/strict';
import { Scene } from './scene.js';
import { onBothBackends, shown } from './stage.js';

const red = [255, 0, 0];
const green = [0, 255, 0];
const tilesPerSide = 32;
const tileCount = tilesPerSide ** 2;

/**
 * Small green boxes, under a red roof of two halves that has a slit at x = 0.09. Equal boxes are instances of one
 * mesh, and `uneven` ones are merged.
 */
function roofedTiles({ slit = 0, transparency = 0, uneven = false }) {
  const scene = new Scene();
  const paint = scene.flat(0x00ff00);
  const box = (height) => scene.styled(scene.shapes.box([0, 0, 0], [0.18, 0.18, height]), paint);
  for (let index = 0; index < tileCount; index++) {
    const [x, y] = [Math.floor(index / tilesPerSide), index % tilesPerSide];
    const at = [x * 0.18 - 2.88, y * 0.18 - 2.88, 0];
    scene.put([box(uneven ? 0.2 + index / 1e4 : 0.2)], { frame: { at } });
  }
  const half = (left, right) => {
    const solid = scene.shapes.box([left, -3.9, 1], [right, 3.9, 1.2]);
    return scene.put([scene.styled(solid, scene.flat(0xff0000, transparency))]);
  };
  return { scene, roof: [half(-3.9, 0.09 - slit / 2), half(0.09 + slit / 2, 3.9)] };
}

const triangles = async (screen) => (await screen.call('statistics')).triangles;

for (const uneven of [false, true]) {
  const kind = uneven ? 'merged' : 'instanced';
  onBothBackends(
    `${kind} meshes under a roof are drawn only where it has a slit`,
    async (screen) => {
      await screen.show(roofedTiles({ uneven }).scene, { lighting: 'studio' });
      await screen.expectPixel([1, 1], red);
      assert.equal(await triangles(screen), 24);

      await screen.show(roofedTiles({ uneven, slit: 0.07 }).scene, { lighting: 'studio' });
      for (const y of [-2.8, 0, 2.8]) await screen.expectPixel([0.09, y], green);
      const count = await triangles(screen);
      assert.ok(count > 12 * tilesPerSide && count < 6 * tileCount, `${count} triangles`);
    },
  );
}

onBothBackends('a roof hides nothing that it no longer covers', async (screen) => {
  await screen.show(roofedTiles({ transparency: 0.5 }).scene, { lighting: 'studio' });
  assert.ok((await triangles(screen)) > 12 * tileCount);

  const { scene, roof } = roofedTiles({});
  await screen.show(scene, { lighting: 'studio' });
  const ids = roof.map(({ id }) => id);
  await screen.change('setFlag', shown, ids, 'hidden', true);
  await screen.expectPixel([1, 1], green);
  await screen.change('setFlag', shown, ids, 'hidden', false);
  await screen.expectPixel([1, 1], red);
  // This plane leans, so that it takes the roof off the east, and no tile.
  await screen.change('setSectionPlanes', [0, 0, 1.1, 0.2, 0, 1]);
  await screen.expectPixel([2, 1], green);
  await screen.expectPixel([-2, 1], red);
  await screen.call('setSectionPlanes', []);
  await screen.change('setCamera', [0, 0, -4, 0, 0, 0, 90], false);
  await screen.expectPixel([1, 1], green);
});
