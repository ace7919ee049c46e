// Each light over a white matt floor, where a pixel's value is the light that falls there.
import assert from 'node:assert/strict';
import { enumeration } from '../../../scripts/samples/ifc/step.js';
import { Scene } from './scene.js';
import { linear, middle, onBothBackends, served } from './stage.js';

const degrees = (radians) => (radians * 180) / Math.PI;

/** How a point of the floor lies from a lamp at this height over the origin. */
function seenFrom(height, [x, y]) {
  const distance = Math.hypot(x, y, height);
  return { distance, cosine: height / distance, angle: degrees(Math.acos(height / distance)) };
}

onBothBackends('ambient and directional lights add up by Lambert’s law', async (screen) => {
  const scene = new Scene().floor();
  const { look } = scene;
  scene.lamp([
    look.ambient({ colour: 0xff8000, intensity: 0.2 }),
    look.directional([Math.sqrt(3), 0, -1], { intensity: 0.6, ambient: 0.05 }),
    look.directional([0, 0, -1], { colour: 0x0000ff, intensity: 0.3 }),
    look.directional([0, 0, 1], { intensity: 0.1 }),
  ]);
  assert.deepEqual(await screen.show(scene), []);
  const expected = [0.2, 0.2 * linear(128 / 255), 0.3].map((own) => own + 0.6 * 0.5 + 0.05);
  await screen.expectLight([1, 1], expected);
  await screen.change('setExposure', 0.5);
  await screen.expectLight(
    [1, 1],
    expected.map((light) => light / 2),
  );
});

onBothBackends(
  'a positional light falls off by its three terms and ends at its radius, even 5,000 km away',
  async (screen) => {
    for (const far of [0, 5e6]) {
      const scene = new Scene();
      const frame = { at: [far, far, 0] };
      scene.put([scene.styled(scene.square([0, 0], 5), scene.matt(0xffffff))], { frame });
      scene.lamp(
        [
          scene.look.positional({
            at: [0, 0, 1],
            radius: 3,
            attenuation: [0.5, 0.3, 0.4],
            ambient: 0.1,
          }),
        ],
        frame,
      );
      await screen.show(scene, { at: frame.at });
      for (const point of [middle(0, 0), middle(1, 0), middle(-1, 1.5), middle(0, -2.7)]) {
        const { distance, cosine } = seenFrom(1, point);
        const expected = (cosine + 0.1) / (0.5 + 0.3 * distance + 0.4 * distance ** 2);
        await screen.expectLight([far + point[0], far + point[1]], expected);
      }
      await screen.expectLight([far + 2.9, far], 0);
    }
  },
);

onBothBackends(
  'a spot is even within its beam, fades to its spread, and narrows by its concentration',
  async (screen) => {
    for (const concentration of [undefined, 4]) {
      const scene = new Scene().floor();
      const lamp = {
        at: [0, 0, 3],
        radius: 20,
        attenuation: [1, 0, 0],
        direction: [0, 0, -1],
        intensity: 0.8,
      };
      await screen.show(
        scene.lamp([scene.look.spot({ ...lamp, beam: 20, spread: 45, concentration })]),
      );
      for (const point of [0, 1, 1.5, 2.2, 2.8, 3.1].map((x) => middle(x, 0))) {
        const { cosine, angle } = seenFrom(3, point);
        const cone = Math.max(0, Math.min(1, (45 - angle) / (45 - 20)));
        await screen.expectLight(point, 0.8 * cone * cosine ** (1 + (concentration ?? 0)));
      }
    }
  },
);

/** From a lamp 2 m up; 300 lx is full white. */
function illuminance(point, candela) {
  const { distance, cosine } = seenFrom(2, point);
  return (candela * cosine) / distance ** 2 / 300;
}

const points = [
  middle(0.5, 0),
  middle(2, 0),
  middle(0, 2),
  middle(-2, 0),
  middle(0, -2),
  middle(1.5, 1.5),
];
const tent = (value, peak, width) => Math.max(0, 1 - Math.abs(value - peak) / width);

onBothBackends(
  'a type C distribution throws its lobe where its table says, and turns with its fixture',
  async (screen) => {
    const lobe = (c, gamma) => 100 + 900 * tent(c, 90, 90) * tent(gamma, 45, 45);
    for (const turn of [0, 90]) {
      const scene = new Scene().floor();
      const data = scene.look.distribution('C', [0, 90, 180, 270], [0, 45, 90], lobe);
      const frame = { at: [0, 0, 2], x: turn ? [0, 1, 0] : [1, 0, 0] };
      await screen.show(
        scene.lamp([scene.look.goniometric(data, { frame: {}, lumens: 2000 })], frame),
      );
      for (const point of points) {
        const c = (degrees(Math.atan2(point[1], point[0])) - turn + 720) % 360;
        await screen.expectLight(point, illuminance(point, 2 * lobe(c, seenFrom(2, point).angle)));
      }
    }
  },
);

onBothBackends('types A and B turn their planes about a level axis', async (screen) => {
  const slope = (plane, angle) => 600 + 4 * plane + 2 * angle;
  for (const type of ['A', 'B']) {
    const scene = new Scene().floor();
    const data = scene.look.distribution(type, [-90, 0, 90], [-90, 0, 90], slope);
    await screen.show(
      scene.lamp([scene.look.goniometric(data, { frame: { at: [0, 0, 2] }, lumens: 1000 })]),
    );
    for (const point of points) {
      const [along, across] = type === 'B' ? point : [point[1], -point[0]];
      const [plane, angle] = [
        Math.atan2(across, 2),
        Math.asin(along / seenFrom(2, point).distance),
      ].map(degrees);
      await screen.expectLight(point, illuminance(point, slope(plane, angle)));
    }
  }
});

onBothBackends('a colour temperature tints a lamp and keeps its luminance', async (screen) => {
  const scene = new Scene().floor();
  const data = scene.look.distribution('C', [0], [0, 180], () => 400);
  await screen.show(
    scene.lamp([
      scene.look.goniometric(data, { frame: { at: [0, 0, 2] }, lumens: 1000, kelvin: 2856 }),
    ]),
  );
  // Illuminant A, x = 0.4476 and y = 0.4074, in linear sRGB.
  await screen.expectLight(
    points[0],
    [1.845, 0.826, 0.233].map((share) => share * illuminance(points[0], 400)),
  );
});

onBothBackends(
  'IES and EULUMDAT files are found and read, and a missing one leaves an even light',
  async (screen) => {
    const show = (location, options) => {
      const scene = new Scene().floor();
      const file = scene.add('IfcLibraryReference', location, null, null, null, null, null);
      return screen.show(
        scene.lamp([scene.look.goniometric(file, { frame: { at: [0, 0, 2] }, lumens: 1000 })]),
        options,
      );
    };
    const expectFalling = async (peak) => {
      for (const point of points)
        await screen.expectLight(
          point,
          illuminance(point, peak * tent(seenFrom(2, point).angle, 0, 90)),
        );
    };
    served.set(
      '/models/lamps/down.ies',
      'IESNA:LM-63-2002\nTILT=NONE\n1 2000 1 2 1 1 2 0 0 0\n1 1 9\n0 90\n0\n1600 0\n',
    );
    assert.deepEqual(await show('lamps/down.ies'), []);
    await expectFalling(800);

    const fields = [
      'Oriel',
      1,
      1,
      1,
      0,
      2,
      90,
      ...Array(16).fill(0),
      1,
      0,
      1,
      1,
      'LED',
      900,
      3000,
      1,
      9,
    ];
    const eulumdat = [...fields, ...Array(10).fill(0), 0, 0, 90, 500, 0].join('\r\n');
    assert.deepEqual(await show('C:\\Lamps\\Down.LDT', { files: { 'down.ldt': eulumdat } }), []);
    await expectFalling(500);

    assert.match((await show('absent.ies')).join(), /“absent.ies” was not found.*evenly/);
    await screen.expectLight(points[1], illuminance(points[1], 1000 / (4 * Math.PI)));
  },
);

onBothBackends('the light on a type shines at every fixture, mapped or not', async (screen) => {
  const scene = new Scene().floor();
  const light = scene.look.positional({
    at: [1, 0, 0.5],
    radius: 0.9,
    attenuation: [1, 0, 0],
    intensity: 0.5,
  });
  const map = scene.map(scene.shape('LightSource', [light], 'Lighting'));
  const type = scene.type('IfcLightFixtureType', 'Lamp', {
    map,
    rest: [enumeration('POINTSOURCE')],
  });
  const fixture = (frame, shapes) =>
    scene.product('IfcLightFixture', 'Lamp', { frame, shapes, rest: [null, null] }).ref;
  scene.relate('IfcRelDefinesByType', fixture({ at: [-3, 2, 0] }, [scene.mapped(map)]), type);
  scene.relate(
    'IfcRelDefinesByType',
    fixture({ at: [2, 1, 0], x: [0, 1, 0] }, [scene.mapped(map)]),
    type,
  );
  scene.relate('IfcRelDefinesByType', fixture({ at: [-1, -2, 0] }), type);
  await screen.show(scene);
  for (const under of [
    [-2, 2],
    [2, 2],
    [0, -2],
  ])
    await screen.expectLight(under, 0.5);
  await screen.expectLight([0, 0], 0);
});

onBothBackends(
  '256 lights shine at once, and past that the nearest do, with a notice',
  async (screen) => {
    const places = Array.from({ length: 256 }, (_, index) =>
      middle((index % 16) / 2 - 3.75, Math.floor(index / 16) / 2 - 3.75),
    );
    const show = (others) => {
      const scene = new Scene().floor();
      const lamp = (at) =>
        scene.look.positional({ at, radius: 0.3, attenuation: [1, 0, 0], intensity: 0.5 });
      return screen.show(
        scene.lamp([...others, ...places.map((place) => [...place, 0.2])].map(lamp)),
      );
    };
    for (const others of [
      [],
      [
        [50, 0, 0],
        [0, 60, 0],
      ],
    ]) {
      const notices = await show(others);
      assert.deepEqual(
        notices,
        others.length
          ? ['The model has 258 lights. While the camera moves, only the 256 nearest to it shine.']
          : [],
      );
      assert.equal(screen.ink((colour) => colour[0] >= 187).count, 256);
    }
  },
);

onBothBackends(
  'studio ignores the lights, model uses only them, and auto keeps the unlit parts readable',
  async (screen) => {
    const scene = new Scene().floor();
    await screen.show(
      scene.lamp([
        scene.look.positional({ at: [0, 0, 1], radius: 2, attenuation: [1, 0, 0], intensity: 0.3 }),
      ]),
    );
    const levels = async () => [(await screen.at([0, 0]))[1], (await screen.at([3, 3]))[1]];
    assert.equal((await levels())[1], 0);
    await screen.change('setLighting', 'studio');
    const [near, far] = await levels();
    assert.ok(near === far && far > 200);
    await screen.change('setLighting', 'auto');
    const [lit, unlit] = await levels();
    assert.ok(unlit > 150 && lit > unlit + 25, `${lit} and ${unlit}`);
  },
);
