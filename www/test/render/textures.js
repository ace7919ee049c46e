// Textures: where their pixels come from, where they land, and what they change.
import assert from 'node:assert/strict';
import { PNG } from 'pngjs';
import { corners } from '../../../scripts/samples/ifc/shapes.js';
import { binary } from '../../../scripts/samples/ifc/step.js';
import { imageSize } from '../../src/appearance/image-size.js';
import { zip } from '../support/zip.js';
import { Scene, blue, green, integers, quartered, red, yellow } from './scene.js';
import { linear, onBothBackends, requests, served, serverUrl } from './stage.js';

const upright = [red, green, blue, yellow];
const unitSquare = corners([0, 0], [1, 1]);

function textured(scene, textures, colour = 0xffffff) {
  const { look } = scene;
  return look.surface(
    'Textured',
    look.rendering({ colour, method: 'MATT' }),
    look.textures(...textures),
  );
}

const lit = (scene) => scene.lamp([scene.look.ambient({})]);

/** Upper left, upper right, lower left, lower right. */
async function expectQuarters(screen, [x, y], expected, reach = 0.375) {
  for (const [index, colour] of expected.entries()) {
    await screen.expectPixel(
      [x + (index % 2 ? reach : -reach), y + (index < 2 ? reach : -reach)],
      colour,
      6,
    );
  }
}

onBothBackends(
  'blob and pixel textures stand upright, with any number of components, and with alpha first',
  async (screen) => {
    const scene = new Scene();
    const pixels = (components, ...quarters) => {
      const list = Array.from(
        { length: 64 },
        (_, index) => quarters[2 * Number(index < 32) + Number(index % 8 >= 4)],
      );
      const start = [...scene.look.wrapping({ repeat: false }), ...integers([8, 8, components])];
      return scene.add(
        'IfcPixelTexture',
        ...start,
        list.map((bytes) => binary(Uint8Array.from(bytes))),
      );
    };
    scene.tile([-2, 2], textured(scene, [scene.look.blob(quartered(), { repeat: false })]));
    scene.tile([0, 2], textured(scene, [pixels(3, ...upright)]));
    scene.tile([2, 2], textured(scene, [pixels(1, [0], [80], [160], [255])]));
    scene.tile([0, 0], textured(scene, [pixels(2, [0, 255], [0, 0], [255, 255], [0, 0])]), 1);
    scene.tile([0, 0], scene.flat(0x00ff00));
    scene.tile([-2, 0], textured(scene, [pixels(4, ...upright.map((colour) => [...colour, 255]))]));
    scene.tile([2, 0], textured(scene, [pixels(4, ...upright.map((colour) => [255, ...colour]))]));
    assert.deepEqual(await screen.show(lit(scene), { effects: ['transparency'] }), []);
    await expectQuarters(screen, [-2, 0], upright);
    await expectQuarters(screen, [2, 0], upright);
    await expectQuarters(screen, [-2, 2], upright);
    await expectQuarters(screen, [0, 2], upright);
    await expectQuarters(
      screen,
      [2, 2],
      [0, 80, 160, 255].map((level) => [level, level, level]),
    );
    await expectQuarters(screen, [0, 0], [[0, 0, 0], green, [255, 255, 255], green]);
  },
);

onBothBackends(
  'coordinates come from triangle, polygon and face maps, and from generators',
  async (screen) => {
    const scene = new Scene('IFC4X3_ADD2');
    const texture = scene.look.blob(quartered());
    const style = textured(scene, [texture]);
    const list = scene.add('IfcTextureVertexList', unitSquare);
    const around = ([x, y]) =>
      corners([x - 0.75, y - 0.75], [x + 0.75, y + 0.75]).map((corner) => [...corner, 0]);
    // Each map turns the image by a further quarter, anticlockwise.
    scene.add(
      'IfcIndexedTriangleTextureMap',
      [texture],
      scene.tile([-2, 2], style),
      list,
      integers([
        [4, 1, 2],
        [4, 2, 3],
      ]),
    );

    const polygon = scene.add('IfcIndexedPolygonalFace', integers([1, 2, 3, 4]));
    const set = scene.add(
      'IfcPolygonalFaceSet',
      scene.add('IfcCartesianPointList3D', around([0, 2]), null),
      null,
      [polygon],
      null,
    );
    scene.add('IfcIndexedPolygonalTextureMap', [texture], set, list, [
      scene.add('IfcTextureCoordinateIndices', integers([3, 4, 1, 2]), polygon),
    ]);
    scene.put([scene.styled(set, style)]);

    const loop = scene.add(
      'IfcPolyLoop',
      around([2, 2]).map((corner) => scene.shapes.point(corner)),
    );
    const face = scene.add('IfcFace', [scene.add('IfcFaceOuterBound', loop, true)]);
    scene.add(
      'IfcTextureMap',
      [texture],
      [1, 2, 3, 0].map((corner) => scene.add('IfcTextureVertex', unitSquare[corner])),
      face,
    );
    scene.put([
      scene.styled(
        scene.add('IfcShellBasedSurfaceModel', [scene.add('IfcOpenShell', [face])]),
        style,
      ),
    ]);

    for (const [centre, mode, wrapping] of [
      [[-1.5, -1.5], 'COORD', {}],
      [[2, -2], 'SPHERE', { scale: [0.5, 1.5] }],
    ]) {
      const generated = scene.look.blob(quartered(), wrapping);
      scene.add('IfcTextureCoordinateGenerator', [generated], mode, null);
      scene.tile(centre, textured(scene, [generated]));
    }
    assert.deepEqual(await screen.show(lit(scene)), []);
    await expectQuarters(screen, [-2, 2], [green, yellow, red, blue]);
    await expectQuarters(screen, [0, 2], [yellow, blue, green, red]);
    await expectQuarters(screen, [2, 2], [blue, red, yellow, green]);
    await expectQuarters(screen, [-1.5, -1.5], upright, 0.25);
    await expectQuarters(screen, [2, -2], [red, red, red, red]);
  },
);

onBothBackends(
  'a texture repeats or clamps, scales and turns about its centre, and averages when small',
  async (screen) => {
    const scene = new Scene();
    const tile = (centre, wrapping) => {
      const texture = scene.look.blob(quartered(), wrapping);
      const square = scene.tile(centre, textured(scene, [texture]));
      scene.add(
        'IfcIndexedTriangleTextureMap',
        [texture],
        square,
        scene.add('IfcTextureVertexList', unitSquare),
        null,
      );
    };
    tile([-2, 0], { scale: [2, 2] });
    tile([0, 0], { scale: [2, 2], repeat: false });
    tile([2, 0], { axis: [0, 1], centre: [0.5, 0.5] });
    tile([0, 2], { scale: [301, 301] });
    await screen.show(lit(scene));
    await expectQuarters(screen, [-2 + 0.375, 0.375], upright, 0.19);
    await expectQuarters(screen, [0.375, 0.375], [green, green, green, green], 0.19);
    await expectQuarters(screen, [2, 0], [blue, red, yellow, green]);
    for (const x of [-0.3, 0, 0.2]) await screen.expectLight([x, 2], [0.5, 0.5, 0.25], 10);
  },
);

onBothBackends('each mode changes what it names', async (screen) => {
  const grey = linear(128 / 255);
  const cases = [
    [['MODULATE'], 0x808080ff, [0.5 * grey, 0, 0]],
    [['TEXTURE'], 0x00ff00ff, [0, 0.5, 0]],
    [['REPLACE'], 0x008000ff, [0, grey, 0]],
    [['DECAL'], 0x00ff0080, [0.25, 0.25, 0]],
    [['EMISSIVE'], 0x000080ff, [0.5, 0, grey]],
    [['OCCLUSION'], 0x000000ff, [0.25, 0, 0]],
    // The normal leans 60° towards +S.
    [['NORMAL'], 0xee80bfff, [0.25 + 0.25 * 0.5, 0, 0]],
    [['OFF'], 0x00ff00ff, [0.5, 0, 0]],
    [['TEXTURE', 'MODULATE', 'ADD'], 0x808080ff, Array(3).fill(0.5 * (grey * grey + grey))],
    [['OPACITY'], 0x000000ff, [0, 0, 1]],
    [['TRANSPARENCYMAP'], 0xffffffff, [0, 0, 1]],
    [['SUBTRACT'], 0x808080ff, [0.5 * (1 - grey), 0, 0]],
  ];
  const place = (index) => [(index % 4) * 2 - 3, 3 - Math.floor(index / 4) * 2];
  const scene = new Scene();
  for (const [index, [modes, colour]] of cases.entries()) {
    const textures = modes.map((mode) =>
      scene.look.blob(quartered(Array(4).fill(colour)), { mode }),
    );
    scene.tile(place(index), textured(scene, textures, 0xff0000), 1);
    scene.tile(place(index), scene.flat(0x0000ff));
  }
  await screen.show(
    scene.lamp([scene.look.directional([0, 0, -1], { intensity: 0.25, ambient: 0.25 })]),
  );
  for (const [index, [, , expected]] of cases.entries())
    await screen.expectLight(place(index), expected);
});

onBothBackends(
  'maps scale a highlight, its exponent and its metalness, and a bump map tilts the face',
  async (screen) => {
    const scene = new Scene('IFC4X3_ADD2');
    const { look } = scene;
    const tile = (x, rendering, mode, image) =>
      scene.tile(
        [x, 0],
        look.surface(
          'Mapped',
          look.rendering(rendering),
          look.textures(look.blob(image, { mode })),
        ),
      );
    const even = (colour) => quartered(Array(4).fill(colour));
    const plastic = { colour: 0, method: 'PLASTIC', specular: 1, exponent: 20 };
    tile(-3, plastic, 'SPECULAR', even(0x00ff00ff));
    tile(-1, plastic, 'SHININESS', even(0x333333ff));
    tile(
      1,
      { colour: 0xffffff, method: 'METAL', roughness: 1 },
      'METALLICROUGHNESS',
      even(0x00ff00ff),
    );
    // From black to white, which is 5 mm, over 15 mm along X: a slope of a third, facing the light.
    const ramp = new PNG({ width: 256, height: 1 });
    for (let level = 0; level < 256; level++) ramp.data.set([level, level, level, 255], 4 * level);
    const small = scene.square([0, 2], 0.0075);
    scene.put([
      scene.styled(
        small,
        textured(scene, [look.blob(PNG.sync.write(ramp), { mode: 'BUMP', repeat: false })]),
      ),
    ]);
    await screen.show(
      scene.lamp([look.directional([Math.sin(1), 0, -Math.cos(1)], { intensity: 0.8 })]),
    );
    await screen.expectLight([-3, 0], [0, 0.8 * Math.cos(0.5) ** 20, 0]);
    await screen.expectLight([-1, 0], 0.8 * Math.cos(0.5) ** 4);
    await screen.expectLight([1, 0], 0.8 * Math.cos(1) * (0.96 + (0.04 * 0.5) / (1 + Math.cos(1))));
    await screen.change('setCamera', [0, 2, 0.06, 0, 2, 0], false);
    await screen.expectLight([0, 2], 0.8 * Math.cos(1 - Math.atan(1 / 3)), 4);
  },
);

function naming(reference) {
  const scene = new Scene();
  const texture = scene.add(
    'IfcImageTexture',
    ...scene.look.wrapping({ mode: 'TEXTURE', repeat: false }),
    reference,
  );
  scene.tile([0, 0], textured(scene, [texture], 0xff00ff));
  return lit(scene);
}

onBothBackends(
  'an image is found in the zip, among the dropped files, or beside the model',
  async (screen) => {
    served.set('/models/images/oak%20floor.png', quartered());
    served.set('/models/beside.png', quartered());
    const zipped = zip({
      'model.ifc': naming('D:\\Work\\Oak.png').toString(),
      'maps/oak.png': quartered(),
    });
    for (const [model, options] of [
      [Buffer.from(zipped)],
      [naming('textures/OAK.png'), { files: { 'oak.png': quartered() } }],
      [naming('images\\oak floor.png')],
      [naming('file:///C:/Users/someone/beside.png')],
      [naming(`data:image/png;base64,${quartered().toString('base64')}`)],
    ]) {
      assert.deepEqual(await screen.show(model, options), []);
      await expectQuarters(screen, [0, 0], upright);
    }
  },
);

onBothBackends('another origin is contacted only if the page allows it', async (screen) => {
  served.set('/elsewhere.png', quartered());
  // The same server, under its other name.
  const { origin, host } = new URL(serverUrl().replace('localhost', '127.0.0.1'));
  requests.length = 0;
  assert.match(
    (await screen.show(naming(`${origin}/elsewhere.png`))).join(),
    /does not let models contact/,
  );
  assert.deepEqual(
    requests.filter((request) => request.startsWith(host)),
    [],
  );
  assert.deepEqual(await screen.show(naming(`${origin}/elsewhere.png`), { origins: [origin] }), []);
  await expectQuarters(screen, [0, 0], upright);
});

onBothBackends(
  'a missing, damaged or vast image leaves the plain colour, with a notice',
  async (screen) => {
    const vast = quartered();
    vast.writeUInt32BE(30_000, 16);
    served.set('/models/vast.png', vast);
    served.set(
      '/models/damaged.png',
      PNG.sync.write(new PNG({ width: 4, height: 4 })).subarray(0, 20),
    );
    for (const [name, notice] of [
      ['absent.png', /“absent.png” was not found/],
      ['damaged.png', /is damaged/],
      ['vast.png', /past the limit of 64 megapixels/],
    ]) {
      assert.match((await screen.show(naming(name))).join(), notice);
      await screen.expectPixel([0.3, 0.3], [255, 0, 255]);
    }
  },
);

onBothBackends('JPEG and WebP images decode too', async (screen) => {
  for (const [type, quality] of [
    ['image/jpeg', 1],
    ['image/webp', 0.9],
    ['image/webp', 1],
  ]) {
    const url = await screen.page.evaluate(
      ([type, quality]) => {
        const context = document.createElement('canvas').getContext('2d', { alpha: false });
        context.fillStyle = '#00f';
        context.fillRect(0, 0, 300, 150);
        return context.canvas.toDataURL(type, quality);
      },
      [type, quality],
    );
    assert.deepEqual(imageSize(Buffer.from(url.split(',')[1], 'base64')), [300, 150]);
    assert.deepEqual(await screen.show(naming(url)), []);
    await screen.expectPixel([0, 0], blue, 4);
  }
});
