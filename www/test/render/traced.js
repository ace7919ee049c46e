// What the ray tracer adds to the lamps, over a white matt floor that is seen from above.
import assert from 'node:assert/strict';
import { Scene } from './scene.js';
import { encoded, linear, middle, onBothBackends, shown } from './stage.js';

const shadows = { effects: ['shadows'] };
const bulb = (scene, at, more) =>
  scene.look.positional({ at, radius: 20, attenuation: [1, 0, 0], ...more });
const cosineFrom = ([x, y, z], [toX, toY]) => z / Math.hypot(toX - x, toY - y, z);

/** A wall 10 cm thick along x = 0, and its element's id. */
function walled(style = (scene) => scene.matt(0x808080)) {
  const scene = new Scene().floor();
  const wall = scene.shapes.box([-0.05, -5, 0], [0.05, 5, 3]);
  return [scene, scene.put([scene.styled(wall, style(scene))], { entity: 'IfcWall' }).id];
}

const lamp = [-1, 0, 2];
const [before, behind] = [middle(-0.5, 0.5), middle(0.5, 0.5)];

onBothBackends('each kind of lamp stops at a wall, at rest and on the move', async (screen) => {
  const even = (scene) => scene.look.distribution('C', [0], [0, 180], () => 900);
  const spot = { at: lamp, radius: 20, attenuation: [1, 0, 0], beam: 80, spread: 85 };
  for (const make of [
    (scene) => bulb(scene, lamp, { intensity: 0.6, ambient: 0.1 }),
    (scene) => scene.look.spot({ ...spot, direction: [0, 0, -1] }),
    (scene) => scene.look.goniometric(even(scene), { frame: { at: lamp }, lumens: 1000 }),
    (scene) => scene.look.directional([1, 0, -1]),
  ]) {
    const [scene] = walled();
    await screen.show(scene.lamp([make(scene)]));
    const unshadowed = await screen.at(before);
    assert.ok((await screen.at(behind))[0] > 100);
    await screen.call('setEffect', 'shadows', true);
    await screen.rest();
    for (const camera of [undefined, [0.25, 0, 4, 0.25, 0, 0, 90]]) {
      if (camera) await screen.change('setCamera', camera, false);
      await screen.expectPixel(before, unshadowed);
      for (const x of [0.15, 0.5, 2.5]) await screen.expectLight(middle(x, 0.5), 0);
    }
  }
});

onBothBackends(
  'hiding and cutting leave the light alone, unless that is asked for',
  async (screen) => {
    const [scene, wall] = walled();
    scene.lamp([bulb(scene, lamp)]);
    for (const remove of [
      ['setFlag', shown, [wall], 'hidden', true],
      ['setSectionPlanes', [0, 0, 0.2, 0, 0, 1]],
    ]) {
      await screen.show(scene, shadows);
      await screen.call(...remove);
      await screen.rest();
      await screen.expectLight(behind, 0);
      await screen.call('setLightThroughHidden', true);
      await screen.rest();
      await screen.expectLight(behind, cosineFrom(lamp, behind));
    }
  },
);

onBothBackends('glass lets light through, tinted by its transmission', async (screen) => {
  const [scene] = walled((scene) => {
    const { look } = scene;
    const transmission = scene.rgb(0xff8000);
    const glass = { colour: 0xffffff, method: 'MATT', transparency: 0.8, transmission };
    return look.surface('Amber', look.rendering(glass));
  });
  await screen.show(scene.lamp([bulb(scene, lamp)]), shadows);
  await screen.rest();
  await screen.expectLight(before, cosineFrom(lamp, before));
  const passed = [1, linear(128 / 255), 0].map((share) => 0.8 * share * cosineFrom(lamp, behind));
  await screen.expectLight(behind, passed, 4);
});

onBothBackends(
  'neither its housing nor the ceiling that it is set in smothers a lamp',
  async (screen) => {
    const scene = new Scene().floor();
    const housing = scene.shapes.box([-3.5, -0.5, 1.5], [-1, 0.5, 2.5]);
    const shapes = [
      scene.shape('SweptSolid', [housing]),
      scene.shape('LightSource', [bulb(scene, [-2.5, 0, 2], { radius: 3 })], 'Lighting'),
    ];
    scene.product('IfcLightFixture', 'Lamp', { shapes, rest: [null, null] });
    scene.put([scene.shapes.box([1, -0.5, 1.97], [4, 0.5, 2.3])], { entity: 'IfcSlab' });
    await screen.show(scene.lamp([bulb(scene, [2.5, 0, 2], { radius: 3 })]), shadows);
    await screen.rest();
    for (const x of [-2.5, 2.5]) {
      const point = middle(x, 1);
      await screen.expectLight(point, cosineFrom([x, 0, 2], point));
    }
  },
);

onBothBackends(
  'a shadow is soft, by as much as the lamp’s size and distance say',
  async (screen) => {
    // The lamp is 10 cm across. An edge 40 cm below it spreads that over 65 cm of the floor.
    const scene = new Scene().floor();
    const screenOff = scene.put([scene.shapes.box([0, -3, 2.59], [3, 3, 2.6])]).id;
    await screen.show(scene.lamp([bulb(scene, [0, 0, 3])]), shadows);
    await screen.call('setFlag', shown, [screenOff], 'hidden', true);
    await screen.rest();
    const levels = [];
    for (const x of [-0.5, -0.15, 0, 0.15, 0.5])
      levels.push(linear((await screen.at([x, 0]))[0] / 255));
    const [lit, most, half, little, dark] = levels;
    assert.ok(lit > 0.97 && dark === 0, String(levels));
    assert.ok(most < 0.9 && most > half && half > little && little > 0.1, String(levels));
    assert.ok(Math.abs(half - 0.5) < 0.15, String(levels));
  },
);

onBothBackends('light bounces once, by the form factor of a lit disc', async (screen) => {
  // A spot lights a disc of a white ceiling evenly, and none of the floor 2 m below it.
  const scene = new Scene().floor();
  const ceiling = scene.put([scene.styled(scene.square([0, 0], 5, 2), scene.matt(0xffff00))]).id;
  const spot = { at: [0, 0, 0.5], radius: 20, attenuation: [1, 0, 0], beam: 45, spread: 45 };
  await screen.show(scene.lamp([scene.look.spot({ ...spot, direction: [0, 0, 1] })]), shadows);
  await screen.call('setFlag', shown, [ceiling], 'hidden', true);
  await screen.rest();
  await screen.expectLight([0, 0], 0);
  await screen.call('setEffect', 'bounce', true);
  await screen.rest();
  let expected = 0;
  for (let radius = 0.005; radius < 1.5; radius += 0.01) {
    const onCeiling = 1.5 / Math.hypot(1.5, radius);
    expected += (onCeiling * 2 * radius * 0.01 * 2 ** 2) / (2 ** 2 + radius ** 2) ** 2;
  }
  await screen.expectLight([0, 0], [expected, expected, 0], 4);
  await screen.change('setCamera', [0.25, 0, 4, 0.25, 0, 0, 90], false);
  await screen.expectLight([0, 0], 0);
});

onBothBackends('a mirror shows the room, in its light', async (screen) => {
  // A mirror at 45° turns the view from above towards +X, where a lit green wall stands.
  const scene = new Scene();
  const chrome = scene.look.surface(
    'M',
    scene.look.rendering({ colour: 0xffffff, method: 'MIRROR' }),
  );
  scene.put([scene.styled(scene.square([0, 0], 1), chrome)], {
    frame: { z: [1, 0, 1], x: [1, 0, -1] },
  });
  scene.put([scene.styled(scene.shapes.box([3, -2, -2], [3.2, 2, 2]), scene.matt(0x00ff00))]);
  await screen.show(scene.lamp([bulb(scene, [2, 1, 0], { intensity: 0.5 })]), shadows);
  await screen.rest();
  const [red, green] = await screen.at([0, 0]);
  assert.equal(red, green);
  await screen.call('setEffect', 'mirrors', true);
  await screen.rest();
  // The tail of the lamp's highlight adds a little grey.
  await screen.expectLight([0, 0], [0, 0.5 * Math.SQRT1_2, 0], 6);
});

onBothBackends('at rest every lamp shines, also past the 256 nearest', async (screen) => {
  const scene = new Scene().floor();
  const faint = (_, index) => bulb(scene, [index / 1000, 0, 3.9], { radius: 0.01 });
  const far = [3, 3, 1];
  const lamps = [...Array.from({ length: 256 }, faint), bulb(scene, far, { intensity: 0.5 })];
  await screen.show(scene.lamp(lamps), shadows);
  const point = middle(2.5, 3);
  await screen.expectLight(point, 0);
  await screen.rest();
  await screen.expectLight(point, 0.5 * cosineFrom(far, point));
});

onBothBackends(
  'false colours show lux, from the lamps with photometric data alone',
  async (screen) => {
    const [scene] = walled();
    const even = scene.look.distribution('C', [0], [0, 180], () => 1000);
    const photometric = scene.look.goniometric(even, { frame: { at: [-2, 0, 1] }, lumens: 1000 });
    await screen.show(scene.lamp([photometric, bulb(scene, [2, 0, 1])]), {
      lighting: 'illuminance',
    });
    await screen.rest();
    await screen.expectPixel([-2, 0], [230, 80, 40], 4);
    // The cube of the cosine is a tenth there.
    await screen.expectPixel([-2, Math.sqrt(10 ** (2 / 3) - 1)], [30, 180, 160], 8);
    await screen.expectPixel([2, 0], [40, 40, 80]);
  },
);

onBothBackends('the real sun casts its shadow where it stands, and sets', async (screen) => {
  const scene = new Scene().floor();
  scene.put([scene.shapes.box([-0.5, -0.5, 0], [0.5, 0.5, 2])]);
  await screen.show(scene, { ...shadows, lighting: 'auto' });
  const level = async (point) => (await screen.at(point))[1];
  await screen.change('setSun', [1, 0, 1]);
  assert.ok((await level([-2.3, 0])) + 30 < (await level([-2.7, 0])));
  assert.equal(await level([2.3, 0]), await level([-2.7, 0]));
  await screen.change('setSun', [0, -2, 1]);
  assert.ok((await level([0, 3.8])) + 20 < (await level([-2.3, 0])));
  await screen.change('setSun', [0, -2, -1]);
  assert.equal(await level([0, 3.8]), await level([-2.3, 0]));
  assert.ok((await level([0, 3.8])) < encoded(0.15));
});
