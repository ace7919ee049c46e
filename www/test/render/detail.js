// What is left out for being smaller than a pixel, and what is not. A pixel is 62.5 mm.
import assert from 'node:assert/strict';
import { assertNear } from '../support/browser.js';
import { Scene } from './scene.js';
import { onBothBackends } from './stage.js';

/** A red bar of 64 sides, 6 m long, that lies askew across the picture. */
function bar(radius) {
  const scene = new Scene();
  const turns = Array.from({ length: 64 }, (_, side) => (side * Math.PI) / 32);
  const outline = scene.shapes.polygon(
    turns.map((turn) => [radius * Math.cos(turn), radius * Math.sin(turn)]),
  );
  const solid = scene.styled(scene.shapes.extrude(outline, 6), scene.flat(0xff0000));
  scene.put([solid], { frame: { at: [-2.4, -1.8, 0], z: [0.8, 0.6, 0], x: [0, 0, 1] } });
  return scene;
}

/** In square metres, from how much of the white background's green is gone. */
function coveredArea({ image }) {
  return (
    image.data.reduce((sum, level, index) => sum + (index % 4 === 1 ? 1 - level / 255 : 0), 0) /
    16 ** 2
  );
}

onBothBackends(
  'a slender mesh is drawn with fewer triangles, as wide, and in full from close by',
  async (screen) => {
    await screen.show(bar(0.08), { lighting: 'studio' });
    const { triangles, geometryBytesUploaded } = await screen.call('statistics');
    assert.ok(triangles < 100, `${triangles} triangles`);
    // Its sides move by a quarter of a pixel at most, along each axis.
    assertNear(coveredArea(screen) / 6, 0.16, 0.044);
    await screen.change('setCamera', [0, 0, 0.1, 0, 0, 0], false);
    const close = await screen.call('statistics');
    assert.deepEqual([close.triangles, close.geometryBytesUploaded], [252, geometryBytesUploaded]);
  },
);

onBothBackends('a bar that is thinner than a pixel does not vanish', async (screen) => {
  await screen.show(bar(0.005), { lighting: 'studio' });
  assertNear(coveredArea(screen) / 6, 0.01, 0.004);
});

onBothBackends('a finely meshed surface does not show through its thin cover', async (screen) => {
  const scene = new Scene();
  const sheet = (colour, side, lift) => {
    const points = Array.from({ length: side * side }, (_, index) => {
      const [x, y] = [index % side, Math.floor(index / side)].map(
        (step) => (6 * step) / (side - 1) - 3,
      );
      return [x, y, 0.1 * x + 0.07 * y + lift];
    });
    const cells = points
      .map((_, at) => at)
      .filter((at) => at % side < side - 1 && at < side * (side - 1));
    const triangles = cells.flatMap((at) => [
      [at, at + 1, at + side + 1],
      [at, at + side + 1, at + side],
    ]);
    scene.put([scene.styled(scene.shapes.mesh(points, triangles, false), scene.flat(colour))]);
  };
  sheet(0x00ff00, 50, 0);
  sheet(0xff0000, 61, 0.004);
  await screen.show(scene, { lighting: 'studio' });
  const inside = (counts) =>
    screen.ink((colour, at) => at.every((x) => Math.abs(x) < 2.9) && counts(colour)).count;
  assert.ok(inside(([red]) => red > 250) > 8000);
  assert.equal(
    inside(([, green]) => green > 10),
    0,
  );
});
