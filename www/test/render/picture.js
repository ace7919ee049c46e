// The effects, element state, sections, and what is sent to the GPU.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { corners } from '../../../scripts/samples/ifc/shapes.js';
import { assertNear } from '../support/browser.js';
import { Scene, blue, green, red } from './scene.js';
import { background, bothScreens, onBothBackends, shown } from './stage.js';

const allEffects = ['edges', 'occlusion', 'shadows', 'tone-mapping', 'transparency'];

function blockOnFloor(light) {
  const scene = new Scene().floor();
  scene.put([scene.styled(scene.shapes.box([-1, -1, 0], [1, 1, 1]), scene.matt(0xffffff))]);
  return scene.lamp([light(scene.look)]);
}

onBothBackends(
  'the main directional light casts a shadow as long as its slope says',
  async (screen) => {
    const scene = blockOnFloor((look) => look.directional([2, 0, -1], { ambient: 0.1 }));
    const lit = 0.1 + 1 / Math.sqrt(5);
    await screen.show(scene, { effects: ['shadows'] });
    for (const [point, light] of [
      [[2.85, 0], 0.1],
      [[3.15, 0], lit],
      [[2, 1.15], lit],
      [[0, 0], lit],
    ])
      await screen.expectLight(point, light);
    await screen.change('setEffect', 'shadows', false);
    await screen.expectLight([2, 0], lit);
  },
);

onBothBackends(
  'ambient occlusion darkens a corner and nothing else, and edges line the creases',
  async (screen) => {
    await screen.show(blockOnFloor((look) => look.ambient({ intensity: 0.5 })));
    await screen.change('setCamera', [0, -3, 3, 0, 0, 0], false);
    const [open] = await screen.at([0, -3, 0]);
    assert.equal(screen.ink((colour, [, y]) => colour[0] < open - 2 && Math.abs(y) < 3).count, 0);
    await screen.change('setEffect', 'occlusion', true);
    assert.ok((await screen.at([0, -1.1, 0]))[0] < open - 8);
    for (const point of [
      [0, -3, 0],
      [0, 0, 1],
    ])
      await screen.expectLight(point, 0.5);
    await screen.call('setEffect', 'occlusion', false);
    await screen.change('setEffect', 'edges', true);
    const darkest = async (x, y) =>
      Math.min(
        ...(await Promise.all([-0.08, 0, 0.08].map((dy) => screen.at([x, y + dy, 1])))).flat(),
      );
    assert.ok((await darkest(0, -1)) < open - 20);
    // Not the diagonal between the top's two triangles.
    assertNear(await darkest(0, 0), open, 1);
  },
);

onBothBackends('tone mapping keeps ordinary colours and rolls off bright ones', async (screen) => {
  await screen.show(
    blockOnFloor((look) => look.ambient({ intensity: 0.6 })),
    { effects: ['tone-mapping'] },
  );
  await screen.expectLight([0, 0], 0.6);
  await screen.change('setExposure', 2);
  await screen.expectLight([0, 0], 1 - 0.04 / (1.2 - 0.6), 1);
});

onBothBackends(
  'hiding, selecting, x-raying and colouring upload no geometry, and an idle view draws nothing',
  async (screen) => {
    const scene = new Scene();
    const block = (x, entity) => [
      scene.put([scene.styled(scene.shapes.box([x, 0, 0], [x + 1, 1, 1]), scene.matt(0xff0000))], {
        entity,
      }).id,
    ];
    const [hidden, selected, xrayed, coloured, space] = [
      block(-4),
      block(-2.5),
      block(-1),
      block(0.5),
      block(2, 'IfcSpace'),
    ];
    await screen.show(scene.lamp([scene.look.ambient({})]), {
      lighting: 'auto',
      effects: ['transparency'],
    });
    await screen.call('setLighting', 'studio');
    const before = await screen.call('statistics');
    await screen.draw();
    await screen.expectPixel([2.5, 0.5], background);
    await screen.call('setFlag', shown, hidden, 'hidden', true);
    await screen.call('setFlag', shown, selected, 'selected', true);
    await screen.call('setFlag', shown, xrayed, 'xray', true);
    await screen.call('setColour', shown, coloured, 0x00ff00);
    await screen.change('setRoleVisible', 'space', true);
    await screen.expectPixel([-3.5, 0.5], background);
    await screen.expectPixel([-2, 0.5], [84, 0, 219], 15);
    await screen.expectPixel([-0.5, 0.5], [248, 248, 248], 5);
    await screen.expectPixel([1, 0.5], green, 10);
    await screen.expectLight([2.5, 0.5], [1, 0.75, 0.75], 4);
    assert.equal(
      (await screen.call('pick', ...(await screen.call('project', [2.5, 0.5, 1])))).id,
      space[0],
    );
    const after = await screen.call('statistics');
    assert.equal(after.geometryBytesUploaded, before.geometryBytesUploaded);
    assert.equal(await screen.call('frame', 1e9), false);
    assert.equal((await screen.call('statistics')).frames, after.frames);
  },
);

onBothBackends('a section cuts, and caps the solid but not its hole', async (screen) => {
  const scene = new Scene();
  const { shapes } = scene;
  scene.put([
    scene.styled(
      shapes.extrude(shapes.polygon(corners([-3, -3], [3, 3]), [corners([-1, -1], [1, 1])]), 2),
      scene.flat(0xff0000),
    ),
  ]);
  scene.tile([0, 0], scene.flat(0x0000ff), 0.5);
  scene.tile([0, 0], scene.flat(0x00ff00), 1.5);
  await screen.show(scene, { lighting: 'studio' });
  await screen.expectPixel([0, 0], green);
  await screen.change('setSectionPlanes', [0, 0, 1, 0, 0, 1]);
  await screen.expectLight([2, 2], [0.1, 0, 0]);
  await screen.expectPixel([0, 0], blue);
  await screen.call('setSectionPlanes', []);
  await screen.change('setSectionBox', [-2, -2, -1, 0, 4, 3]);
  await screen.expectPixel([-1.5, 2], red);
  for (const outside of [
    [-2.5, 0],
    [1.5, 0],
    [-1, -2.5],
  ])
    await screen.expectPixel(outside, background);
  await screen.change('setCamera', [4, 0, 0, 0, 0, 0], false);
  await screen.expectLight([0, 2, 1], [0.1, 0, 0]);
});

onBothBackends(
  'a repeated mesh is instanced, and what is off screen or under a pixel is not drawn',
  async (screen) => {
    const scene = new Scene();
    const disc = scene.styled(
      scene.shapes.extrude(scene.shapes.circle(0.15), 0.1),
      scene.flat(0xff0000),
    );
    const map = scene.map(scene.shape('SweptSolid', [disc]));
    const places = Array.from({ length: 256 }, (_, index) => [
      (index % 16) / 2 - 3.75,
      Math.floor(index / 16) / 2 - 3.75,
      0,
    ]);
    for (const at of places)
      scene.product('IfcColumn', 'Disc', {
        frame: { at },
        shapes: [scene.mapped(map)],
        rest: [null, null],
      });
    await screen.show(scene, { lighting: 'studio' });
    for (const place of [places[0], places[100], places[255]]) await screen.expectPixel(place, red);
    const { drawCalls, triangles, gpuBytes } = await screen.call('statistics');
    assert.ok(
      drawCalls === 1 && triangles >= 256 * 60 && gpuBytes < 256 * 100,
      `${drawCalls} calls and ${gpuBytes} bytes`,
    );
    for (const camera of [
      [20, 0, 4, 20, 0, 0],
      [0, 0, 100, 0, 0, 0],
    ]) {
      await screen.change('setCamera', camera, false);
      assert.equal((await screen.call('statistics')).triangles, 0);
    }
  },
);

onBothBackends(
  'a model drawn while it streams in, or after losing its device, ends as the same picture',
  async (screen) => {
    await screen.show('/assets/house.ifc', { lighting: 'studio', effects: ['edges'] });
    const pose = async () => {
      await screen.call('lookFrom', 1, -1, 1, false);
      await screen.draw();
      return screen.image.data;
    };
    const whole = await pose();
    assert.ok(screen.ink((colour) => colour[2] < 240).count > 3000);
    const frames = await screen.page.evaluate(async () => {
      const { stage, view } = window;
      const before = view.statistics().frames;
      await stage.load('/assets/house.ifc', {}, () => view.drawNow());
      view.setCamera([0, 0, 4, 0, 0, 0, 90], false);
      return view.statistics().frames - before;
    });
    assert.ok(frames > 1 && whole.equals(await pose()));
    await screen.page.evaluate(() => {
      const { stage, view } = window;
      stage.canvas.getContext('webgl2')?.getExtension('WEBGL_lose_context').loseContext();
      view.resize(64, 64, 1);
      view.drawNow();
      view.resize(128, 128, 1);
      return stage.attach();
    });
    assert.ok(whole.equals(await pose()));
  },
);

onBothBackends(
  'transparency looks the same with sums of one sample, also behind opaque faces and a cut',
  async (screen) => {
    const setFloatSamples = (floatSamples) =>
      screen.page.evaluate((floatSamples) => {
        window.stage.limits.floatSamples = floatSamples;
        return window.stage.attach();
      }, floatSamples);
    const scene = new Scene();
    const slab = (from, to, style) => scene.put([scene.styled(scene.shapes.box(from, to), style)]);
    slab([-3, -3, 0], [3, 3, 0.1], scene.flat(0x0000ff, 0.5));
    slab([-3, -3, 1], [0, 3, 1.1], scene.flat(0xff0000));
    slab([-3, 1, 2], [3, 3, 2.1], scene.flat(0x00ff00, 0.5));
    await screen.show(scene, { lighting: 'studio', effects: ['transparency'] });
    await screen.change('setSectionPlanes', [-2, 0, 0, -1, 0, 0]);
    const points = [-2.5, -1, 1].flatMap((x) => [-1, 2].map((y) => [x, y]));
    const multisampled = await Promise.all(points.map((point) => screen.at(point)));
    const { renderTargetBytes } = await screen.call('statistics');
    try {
      await setFloatSamples(false);
      await screen.draw();
      await screen.expectPixel([-1, -1], red);
      for (const [i, point] of points.entries()) await screen.expectPixel(point, multisampled[i]);
      assert.ok((await screen.call('statistics')).renderTargetBytes < 0.6 * renderTargetBytes);
    } finally {
      await setFloatSamples(true);
    }
  },
);

test('both back ends draw the showcase alike, with every effect on', async () => {
  const pictures = [];
  for (const screen of bothScreens()) {
    assert.deepEqual(
      await screen.show('/assets/showcase.ifc', { lighting: 'auto', effects: allEffects }),
      [],
    );
    await screen.page.evaluate(() => (window.view.projection = 'perspective'));
    await screen.change('setCamera', [1, -3, 1.5, 4, 3, 1.3, 60], false);
    pictures.push(screen.image.data);
  }
  const gaps = pictures[0].map((level, index) => Math.abs(level - pictures[1][index]));
  assert.ok(new Set(pictures[0]).size > 200, 'the picture is blank');
  assert.ok(gaps.reduce((sum, gap) => sum + gap) / gaps.length < 1.5);
});

/** How many pixels within 1.5 m of the picture's middle differ from the middle one. */
async function blemishes(screen) {
  const even = await screen.at([0, 0]);
  const differs = (colour) => colour.some((level, index) => Math.abs(level - even[index]) > 3);
  return screen.ink((colour, place) => Math.hypot(...place) < 1.5 && differs(colour)).count;
}

onBothBackends(
  'rafters do not show through a roof that is thinner than a pixel',
  async (screen) => {
    const scene = new Scene();
    const frame = { z: [1, 1, 1.4], x: [1, -0.3, -0.5] };
    scene.put([scene.shapes.box([-4, -4, -0.03], [4, 4, 0])], { frame });
    for (let x = -3; x < 3; x += 0.6)
      scene.put([scene.shapes.box([x, -3.9, -0.19], [x + 0.08, 3.9, -0.03])], { frame });
    await screen.show(scene, { lighting: 'studio', effects: ['edges'] });
    assert.equal(await blemishes(screen), 0);
  },
);

onBothBackends(
  'hidden edges that are tiny, or along the line of sight, leave no specks',
  async (screen) => {
    const scene = new Scene();
    const unlit = (item) => scene.styled(item, scene.flat(0xe0e0e0));
    scene.put([unlit(scene.square([0, 0], 5))]);
    for (let index = 0; index < 200; index++) {
      const at = [Math.sin(index * 1.7), Math.cos(index * 2.3), -0.3];
      const frame = { at, z: [0.004 * Math.sin(index), 0.004 * Math.cos(index), 1], x: [1, 0, 0] };
      const [deep, thin] = [
        scene.shapes.box([0, 0, -9], [3, 3, 0]),
        scene.shapes.box([-0.2, 0, -1], [-0.1999, 3, 0]),
      ];
      scene.put([unlit(deep), unlit(thin)], { frame });
    }
    await screen.show(scene, { lighting: 'studio', effects: ['edges'] });
    assert.equal(await blemishes(screen), 0);
  },
);

onBothBackends('slopes of 5° show on terrain in one saturated colour', async (screen) => {
  const scene = new Scene();
  for (const side of [-1, 1]) {
    const frame = { at: [0, 2 * side, 0], z: [0, side * Math.tan(Math.PI / 36), 1], x: [1, 0, 0] };
    scene.put([scene.styled(scene.square([0, 0], 2), scene.matt(0x00ff00))], { frame });
  }
  await screen.show(scene, { lighting: 'studio', effects: ['tone-mapping'] });
  const [[, sunny], [, shady]] = [await screen.at([0, -2]), await screen.at([0, 2])];
  assert.ok(sunny - shady >= 8, `${sunny} and ${shady}`);
});
