// Surface styles: what each attribute does, and which style an element gets.
import assert from 'node:assert/strict';
import { enumeration } from '../../../scripts/samples/ifc/step.js';
import { corners } from '../../../scripts/samples/ifc/shapes.js';
import { Scene, black, blue, green, integers, red, yellow } from './scene.js';
import { linear, onBothBackends, shown } from './stage.js';

const place = (index) => [(index % 4) * 2 - 3, 3 - Math.floor(index / 4) * 2];
const grey = linear(128 / 255);

/** One tile for each rendering, under one light that is tilted from the vertical. */
function tiles(renderings, tilt, intensity = 0.5) {
  const scene = new Scene('IFC4X3_ADD2');
  const { look } = scene;
  for (const [index, rendering] of renderings(scene).entries()) {
    scene.tile(
      place(index),
      look.surface('Tile', look.rendering({ colour: 0x808080, ...rendering })),
    );
  }
  return scene.lamp([look.directional([Math.sin(tilt), 0, -Math.cos(tilt)], { intensity })]);
}

onBothBackends(
  'diffuse and specular terms follow their equations, as colours or as factors',
  async (screen) => {
    const tilt = 0.4;
    const [diffuse, highlight] = [
      0.5 * Math.cos(tilt),
      (exponent) => 0.5 * Math.cos(tilt / 2) ** exponent,
    ];
    const cases = (scene) => [
      [{ method: 'MATT', specular: 1 }, grey * diffuse],
      [{ method: 'MATT', diffuse: 0.25 }, 0.25 * grey * diffuse],
      [{ method: 'MATT', diffuse: scene.rgb(0x00ff00) }, [0, diffuse, 0]],
      [{ method: 'FLAT' }, grey],
      [{ method: 'BLINN', specular: 0.8, exponent: 20 }, grey * (diffuse + 0.8 * highlight(20))],
      [
        { method: 'PHONG', specular: scene.rgb(0xff0000), roughness: 0.75 },
        [highlight(32), 0, 0].map((shine) => grey * diffuse + shine),
      ],
      [{ method: 'PLASTIC', specular: 0.8, exponent: 50 }, grey * diffuse + 0.8 * highlight(50)],
      [{ method: 'PLASTIC' }, grey * diffuse + 0.5 * highlight(96)],
      [
        { method: 'NOTDEFINED', specular: 0.5, exponent: 64 },
        grey * diffuse + 0.075 * highlight(64),
      ],
    ];
    assert.deepEqual(
      await screen.show(tiles((scene) => cases(scene).map(([rendering]) => rendering), tilt)),
      [],
    );
    for (const [index, [, expected]] of cases(new Scene()).entries())
      await screen.expectLight(place(index), expected);
  },
);

onBothBackends(
  'PHYSICAL, METAL and STRAUSS follow the metallic-roughness model',
  async (screen) => {
    const cases = [
      [{ method: 'PHYSICAL', roughness: 0.6 }, 0],
      [{ method: 'PHYSICAL', roughness: 0.6, specular: 1 }, 1],
      [{ method: 'METAL', roughness: 0.6 }, 1],
      [{ method: 'STRAUSS', roughness: 0.6 }, 0.5],
    ];
    await screen.show(tiles(() => cases.map(([rendering]) => rendering), 0));
    for (const [index, [, metallic]] of cases.entries()) {
      // Head-on, GGX gives F0 / (4 α²), where α is the square of the roughness.
      const headOn = 0.04 + (grey - 0.04) * metallic;
      const [highlight, room] = [headOn / (4 * 0.6 ** 4), 0.25 * headOn * metallic];
      await screen.expectLight(
        place(index),
        0.5 * (grey * (1 - metallic) * (1 - headOn) + highlight + room),
      );
    }
  },
);

/** The built-in sky straight overhead, under an ambient light of 0.5. */
const zenith = [0.36, 0.52, 0.84].map((share) => share * 1.6 * 0.5);

onBothBackends(
  'mirror and glass reflect the sky, as strongly as a refraction index says',
  async (screen) => {
    const scene = new Scene();
    const { look } = scene;
    const glass = (...parts) =>
      look.surface(
        'Glass',
        look.rendering({ colour: 0, method: 'GLASS', transparency: 0 }),
        ...parts,
      );
    scene.tile(
      place(0),
      look.surface(
        'Mirror',
        look.rendering({ colour: 0xffffff, method: 'MIRROR', reflection: 0.5 }),
      ),
    );
    scene.tile(place(1), glass());
    scene.tile(place(2), glass(scene.add('IfcSurfaceStyleRefraction', 2.4, null)));
    await screen.show(scene.lamp([look.ambient({ intensity: 0.5 })]));
    await screen.expectLight(
      place(0),
      zenith.map((sky) => 0.5 * (sky + 0.25 * 0.5)),
    );
    await screen.expectLight(
      place(1),
      zenith.map((sky) => 0.08 * sky),
    );
    await screen.expectLight(
      place(2),
      zenith.map((sky) => (1.4 / 3.4) ** 2 * sky),
    );
  },
);

onBothBackends(
  'transmission tints what is behind, and diffuse transmission glows from the far side',
  async (screen) => {
    const scene = new Scene();
    const { look } = scene;
    const pane = (index, parts) => scene.tile(place(index), look.surface('Pane', parts), 1);
    const shares = (...colours) =>
      colours.map((channels) => scene.add('IfcColourRgb', null, ...channels));
    scene.put([scene.styled(scene.square([0, 0], 5), scene.flat(0xffffff))]);
    pane(
      0,
      look.rendering({
        colour: 0,
        method: 'MATT',
        transparency: 0.6,
        transmission: scene.rgb(0xff8000),
      }),
    );
    pane(
      1,
      look.rendering({
        colour: 0xffffff,
        method: 'MATT',
        transparency: 0.1,
        diffuseTransmission: 0.5,
      }),
    );
    pane(
      2,
      scene.add(
        'IfcSurfaceStyleLighting',
        ...shares([0, 0, 0.25], [0.3, 0, 0], [0, 0.4, 0], black),
      ),
    );
    scene.lamp([
      look.directional([0, 0, 1], { intensity: 0.8 }),
      look.directional([0, 0, -1], { intensity: 0.5 }),
    ]);
    await screen.show(scene, { effects: ['transparency'] });
    await screen.expectLight(place(0), [0.6, 0.6 * grey, 0.002]);
    await screen.expectLight(place(1), 0.1 + 0.9 * 0.5 + 0.5 * 0.8);
    await screen.expectLight(place(2), [0.3 * 0.5, 0.4, 0.25 * 0.8], 7);
  },
);

onBothBackends('translucent layers give the same picture in any order', async (screen) => {
  const pictures = [];
  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    const scene = new Scene();
    scene.tile([0, 0], scene.flat(0x00ff00));
    for (const layer of order)
      scene.tile([layer - 0.5, 0], scene.flat([0xff0000, 0x0000ff][layer], 0.5), 1 + layer);
    await screen.show(scene, { effects: ['transparency'] });
    await screen.expectLight([-0.5, 0], [0.5, 0.5, 0]);
    const [far, behind, near] = (await screen.at([0, 0])).map((channel) => linear(channel / 255));
    assert.ok(Math.abs(behind - 0.25) < 0.01 && Math.abs(far + near - 0.75) < 0.02 && near > far);
    pictures.push(screen.image.data);
  }
  assert.ok(pictures[0].equals(pictures[1]));
});

onBothBackends('each side of a face shows its own style', async (screen) => {
  const scene = new Scene();
  const side = (name, colour) =>
    scene.add('IfcSurfaceStyle', null, enumeration(name), [
      scene.add('IfcSurfaceStyleShading', scene.rgb(colour), null),
    ]);
  const styles = [
    [side('POSITIVE', 0xff0000), side('NEGATIVE', 0x0000ff)],
    [side('POSITIVE', 0xff0000)],
    [side('NEGATIVE', 0x0000ff)],
    [side('BOTH', 0x00ff00)],
  ];
  for (const [index, assigned] of styles.entries()) {
    const square = scene.square(place(index), 0.75);
    scene.add('IfcStyledItem', square, assigned, null);
    scene.put([square]);
  }
  await screen.show(scene.lamp([scene.look.ambient({})]));
  const neutral = [199, 199, 196];
  for (const [index, colour] of [red, red, neutral, green].entries())
    await screen.expectPixel(place(index), colour);
  await screen.change('setCamera', [0, 0, -4, 0, 0, 0], false);
  for (const [index, colour] of [blue, neutral, blue, green].entries())
    await screen.expectPixel(place(index), colour);
});

onBothBackends(
  'a style comes from the colour map, item, operand, mapped item, material, type, layer or class, in that order',
  async (screen) => {
    const scene = new Scene();
    const sources = ['colour map', 'item', 'mapped item', 'material', 'type', 'layer'];
    const colours = [0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0xff00ff, 0x00ffff];
    const material = (index) => scene.material('Paint', 'Paint', { colour: colours[index] });
    for (let first = 0; first <= sources.length; first++) {
      const square = scene.square(place(first), 0.75);
      const origin = scene.add(
        'IfcCartesianTransformationOperator3D',
        null,
        null,
        scene.shapes.point([0, 0, 0]),
        null,
        null,
      );
      const mapped = scene.add(
        'IfcMappedItem',
        scene.map(scene.shape('Tessellation', [square])),
        origin,
      );
      const wall = scene.put([mapped], { entity: 'IfcWall' });
      const type = scene.type('IfcWallType', 'Wall', { rest: [enumeration('STANDARD')] });
      scene.relate('IfcRelDefinesByType', wall, type);
      const apply = [
        () =>
          scene.add(
            'IfcIndexedColourMap',
            square,
            null,
            scene.add('IfcColourRgbList', [
              [1, 0, 0],
              [0, 0, 0],
            ]),
            integers([1, 2]),
          ),
        () => scene.styled(square, scene.matt(colours[1])),
        () => scene.styled(mapped, scene.matt(colours[2])),
        () =>
          scene.relate(
            'IfcRelAssociatesMaterial',
            wall,
            scene.layerSet('Layers', [[material(3), 0.1]]),
          ),
        () => scene.relate('IfcRelAssociatesMaterial', type, material(4).ref),
        () =>
          scene.add(
            'IfcPresentationLayerWithStyle',
            'Walls',
            null,
            [mapped],
            null,
            true,
            false,
            false,
            [scene.matt(colours[5])],
          ),
      ];
      for (const source of apply.slice(first)) source();
    }
    const operand = scene.styled(
      scene.shapes.box([-3.5, -1.5, 0], [-2.5, -0.5, 2]),
      scene.matt(0xffff00),
    );
    scene.put([scene.shapes.clip(operand, { at: [0, 0, 1] })]);
    const added = scene.styled(
      scene.shapes.box([0.2, -1.5, 0], [2, -0.5, 2]),
      scene.matt(0x00ff00),
    );
    scene.put([
      scene.add(
        'IfcBooleanResult',
        enumeration('UNION'),
        scene.shapes.box([0, -2, 0], [1, -1, 1]),
        added,
      ),
    ]);
    await screen.show(scene.lamp([scene.look.ambient({})]));
    for (const [index, colour] of [...colours, 0xe9e4da].entries()) {
      const [x, y] = place(index);
      await screen.expectPixel(
        [x + 0.4, y - 0.4],
        [16, 8, 0].map((shift) => (colour >> shift) & 255),
      );
    }
    await screen.expectPixel([-3.4, 3.4], black);
    await screen.expectPixel([-3, -1], yellow);
    await screen.expectPixel([1.5, -1], green);
  },
);

onBothBackends('one face of a B-rep can have a style of its own', async (screen) => {
  const scene = new Scene();
  const face = (x) => {
    const loop = scene.add(
      'IfcPolyLoop',
      corners([x, 0], [x + 1, 1]).map((corner) => scene.shapes.point([...corner, 0])),
    );
    return scene.add('IfcFace', [scene.add('IfcFaceOuterBound', loop, true)]);
  };
  const shell = scene.add('IfcOpenShell', [face(0), scene.styled(face(1), scene.flat(0x0000ff))]);
  scene.put([scene.styled(scene.add('IfcShellBasedSurfaceModel', [shell]), scene.flat(0xff0000))]);
  await screen.show(scene);
  await screen.expectPixel([0.5, 0.5], red);
  await screen.expectPixel([1.5, 0.5], blue);
});

onBothBackends('a broken style or light costs only itself, with a notice', async (screen) => {
  const scene = new Scene();
  const { look } = scene;
  scene.tile(
    [0, 0],
    look.surface(
      'Broken',
      look.rendering({ colour: 0xff0000, method: 'PHONG', diffuse: scene.context }),
    ),
  );
  const dark = look.positional({ at: [0, 0, 1], radius: -1, attenuation: [1, 0, 0] });
  const problems = await screen.show(scene.lamp([dark, look.ambient({})]));
  assert.match(
    problems.sort().join('\n'),
    /^A light was left out: .*Radius.*\nA part of a surface style was left out/,
  );
  await screen.expectPixel([0, 0], red);
});

onBothBackends(
  'layers are listed and switched, and one that is off starts hidden',
  async (screen) => {
    const scene = new Scene();
    const on = scene.add(
      'IfcPresentationLayerAssignment',
      'On',
      null,
      [scene.tile([-1, 0], scene.flat(0xff0000))],
      null,
    );
    const off = scene.add(
      'IfcPresentationLayerWithStyle',
      'Off',
      null,
      [scene.tile([1, 0], scene.flat(0x00ff00))],
      null,
      false,
      false,
      false,
      [],
    );
    await screen.show(scene);
    assert.deepEqual(await screen.call('layers', shown), [
      { id: on.id, name: 'On', visible: true },
      { id: off.id, name: 'Off', visible: false },
    ]);
    assert.deepEqual([await screen.at([-1, 0]), await screen.at([1, 0])], [red, black]);
    await screen.call('setLayerVisible', shown, on.id, false);
    await screen.change('setLayerVisible', shown, off.id, true);
    assert.deepEqual([await screen.at([-1, 0]), await screen.at([1, 0])], [black, green]);
  },
);
