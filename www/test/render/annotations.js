// Curves, fills, text and grids, on a white background.
import assert from 'node:assert/strict';
import { corners } from '../../../scripts/samples/ifc/shapes.js';
import { typed } from '../../../scripts/samples/ifc/step.js';
import { assertNear } from '../support/browser.js';
import { Scene, blue, green, red, yellow } from './scene.js';
import { background, onBothBackends } from './stage.js';

const show = (screen, scene) => screen.show(scene, { lighting: 'studio' });
const box = ({ left, bottom, right, top }) => [left, bottom, right, top];

async function expectAlong(screen, colour, drawn, skipped) {
  for (const point of drawn) await screen.expectPixel(point, colour, 8);
  for (const point of skipped) await screen.expectPixel(point, background, 8);
}

onBothBackends(
  'a curve has its width, colour and dashes, which scale, predefined or not',
  async (screen) => {
    const scene = new Scene();
    const line = (y, ...style) =>
      scene.styled(
        scene.shapes.polyline([
          [-3, y],
          [3, y],
        ]),
        scene.look.curveStyle(...style),
      );
    const font = scene.add('IfcCurveStyleFont', null, [
      scene.add('IfcCurveStyleFontPattern', 0.5, 0.25),
    ]);
    const scaled = (font, scale) => scene.add('IfcCurveStyleFontAndScaling', null, font, scale);
    scene.note([
      line(3, scene.add('IfcDraughtingPreDefinedColour', 'yellow'), 0.5),
      line(2, scene.rgb(0xff0000), 0.25, font),
      line(1, scene.rgb(0x00ff00), 0.25, scaled(font, 2)),
      line(
        0,
        scene.rgb(0x0000ff),
        0.25,
        scaled(scene.add('IfcDraughtingPreDefinedCurveFont', 'chain'), 3),
      ),
    ]);
    assert.deepEqual(await show(screen, scene), []);
    assertNear(
      box(screen.ink((colour, [, y]) => y > 2.5 && colour[2] < 128)),
      [-3.25, 2.75, 3.25, 3.25],
      0.07,
    );
    await screen.expectPixel([0, 3], yellow);
    await expectAlong(
      screen,
      red,
      [
        [-2.75, 2],
        [-2, 2],
        [1, 2],
      ],
      [
        [-2.38, 2],
        [1.37, 2],
      ],
    );
    await expectAlong(
      screen,
      green,
      [
        [-2.38, 1],
        [-1, 1],
      ],
      [
        [-1.75, 1],
        [-0.25, 1],
      ],
    );
    // 7, 1, 1 and 1 mm, at 1:100 and three times the size.
    await expectAlong(
      screen,
      blue,
      [
        [-2, 0],
        [-0.45, 0],
        [1, 0],
      ],
      [
        [-0.75, 0],
        [-0.15, 0],
      ],
    );
  },
);

onBothBackends('a curve takes from its layer what its own style leaves open', async (screen) => {
  const scene = new Scene();
  const own = scene.add(
    'IfcCurveStyle',
    null,
    null,
    typed('IfcPositiveLengthMeasure', 1),
    scene.add('IfcDraughtingPreDefinedColour', 'by layer'),
    true,
  );
  const line = scene.styled(
    scene.shapes.polyline([
      [-3, 0],
      [3, 0],
    ]),
    own,
  );
  scene.add('IfcPresentationLayerWithStyle', 'Red', null, [line], null, true, false, false, [
    scene.look.curveStyle(scene.rgb(0xff0000), 0.1),
  ]);
  scene.note([line]);
  await show(screen, scene);
  await screen.expectPixel([0, 0.4], red);
});

/** From -3 to 3, with a hole from -1 to 1. */
function filled(scene, ...fills) {
  const ring = (half) =>
    scene.shapes.polyline([...corners([-half, -half], [half, half]), [-half, -half]]);
  const area = scene.add('IfcAnnotationFillArea', ring(3), [ring(1)]);
  scene.note([scene.styled(area, scene.add('IfcFillAreaStyle', null, fills, true))]);
  return scene;
}

onBothBackends(
  'a fill area has its colour under its hatching, and neither in its hole',
  async (screen) => {
    const scene = new Scene();
    const hatch = (colour, distance, start, angle) =>
      scene.add(
        'IfcFillAreaStyleHatching',
        scene.look.curveStyle(scene.rgb(colour), 0.25),
        typed('IfcPositiveLengthMeasure', distance),
        null,
        start,
        angle,
      );
    filled(
      scene,
      scene.rgb(0xffff00),
      hatch(0xff0000, 1, scene.shapes.point([0, 0.5]), 0),
      hatch(0x0000ff, 2 * Math.SQRT2, null, Math.PI / 4),
    );
    assert.deepEqual(await show(screen, scene), []);
    await expectAlong(
      screen,
      red,
      [
        [-2, 0.5],
        [0, 2.5],
        [2.5, -0.5],
      ],
      [
        [0, 0.5],
        [3.5, 0.5],
      ],
    );
    await expectAlong(
      screen,
      blue,
      [
        [2, 2],
        [-2, -2],
        [-2, 2],
      ],
      [[0, 0]],
    );
    await expectAlong(
      screen,
      yellow,
      [
        [0, 2],
        [2, 0],
        [-2.5, -1],
      ],
      [],
    );
  },
);

onBothBackends(
  'tiles repeat on their lattice, scaled, and end at the area’s edge',
  async (screen) => {
    const scene = new Scene();
    const vector = (direction) => scene.add('IfcVector', scene.shapes.direction(direction), 2);
    const dot = scene.add(
      'IfcAnnotationFillArea',
      scene.shapes.polyline([...corners([-1, -1], [1, 1]), [-1, -1]].map(([x, y]) => [x + 2, y])),
      null,
    );
    const tiles = [
      scene.add(
        'IfcStyledItem',
        dot,
        [scene.add('IfcFillAreaStyle', null, [scene.rgb(0x00ff00)], true)],
        null,
      ),
      scene.add(
        'IfcStyledItem',
        scene.shapes.polyline([
          [-1, 2],
          [1, 2],
        ]),
        [scene.look.curveStyle(scene.rgb(0xff0000), 0.25)],
        null,
      ),
    ];
    assert.deepEqual(
      await show(
        screen,
        filled(
          scene,
          scene.add('IfcFillAreaStyleTiles', [vector([1, 0]), vector([0, 1])], tiles, 0.5),
        ),
      ),
      [],
    );
    await expectAlong(
      screen,
      green,
      [
        [1, 2],
        [-1.3, -2.3],
        [2.7, 0],
        [1.3, 0],
      ],
      [
        [3.3, 0],
        [0.7, 0],
        [0, 2],
      ],
    );
    await expectAlong(
      screen,
      red,
      [
        [2, 1],
        [-2.3, -1],
      ],
      [[2.9, 1]],
    );
  },
);

onBothBackends(
  'text has its size and colours, and hangs from the corner of its box that it names',
  async (screen) => {
    for (const [alignment, [left, bottom]] of [
      ['bottom-left', [0, 0]],
      ['top-right', [-3, -2]],
      ['center', [-1.5, -1]],
    ]) {
      const scene = new Scene();
      scene.note([
        scene.look.text(
          'HIH',
          { size: 1.5, colour: 0xff0000, background: 0xffff00 },
          { extent: [3, 2], alignment },
        ),
      ]);
      await show(screen, scene);
      assertNear(box(screen.ink()), [left, bottom, left + 3, bottom + 2], 0.07);
      const letters = screen.ink((colour) => colour[1] < 128);
      // Capitals are about 0.72 em high in any sans-serif face.
      assertNear(letters.top - letters.bottom, 0.72 * 1.5, 0.15);
      assert.ok(
        letters.left >= left &&
          letters.right <= left + 3 &&
          letters.bottom >= bottom &&
          letters.top <= bottom + 2,
      );
    }
  },
);

onBothBackends(
  'text runs along its path, wraps in its box, and follows its text model',
  async (screen) => {
    const measure = async (content, options, model) => {
      const scene = new Scene();
      const lettering = { size: 1, model: model && scene.add('IfcTextStyleTextModel', ...model) };
      scene.note([scene.look.text(content, lettering, options)]);
      await show(screen, scene);
      const ink = screen.ink();
      return { ...ink, width: ink.right - ink.left, height: ink.top - ink.bottom };
    };
    const plain = await measure('HH HH');
    assertNear((await measure('HH HH', { path: 'LEFT' })).count, plain.count, 0);
    assertNear((await measure('HHHH', { path: 'DOWN' })).height, 3 * 1.05 + 0.72, 0.15);
    assertNear((await measure('HH HH', { extent: [2, 4] })).height, 1.2 + 0.72, 0.15);
    const [half, twice] = [typed('IfcLengthMeasure', 0.5), typed('IfcRatioMeasure', 2)];
    assertNear(
      (await measure('hh hh', {}, [null, null, null, half, null, 'uppercase', null])).width,
      plain.width + 2,
      0.15,
    );
    const right = await measure('HH\nH', { extent: [6, 4] }, [
      null,
      'right',
      'underline',
      null,
      null,
      null,
      twice,
    ]);
    assertNear([right.right, right.height], [3, 2 + 0.72 + 0.18], 0.15);
  },
);

onBothBackends('Chinese and Korean text has real glyphs', async (screen) => {
  const shape = async (character) => {
    const scene = new Scene();
    scene.note([scene.look.text(character, { size: 6 })]);
    await show(screen, scene);
    const { left, bottom, right, top } = screen.ink();
    return (right - left) / (top - bottom);
  };
  // One flat stroke, and one upright one: a box for a missing glyph would be neither.
  assert.ok((await shape('一')) > 5);
  assert.ok((await shape('ㅣ')) < 0.3);
});

onBothBackends(
  'a grid has its axes, each with its tag in a bubble at both ends',
  async (screen) => {
    const scene = new Scene();
    const axis = (tag, ...ends) => scene.add('IfcGridAxis', tag, scene.shapes.polyline(ends), true);
    scene.product('IfcGrid', 'Grid', {
      rest: [[axis('A', [-2, 0], [2, 0])], [axis('1', [0, -2], [0, 2])], null, null],
    });
    await show(screen, scene);
    const isInk = (colour) => colour[0] < 225;
    assertNear(box(screen.ink(isInk)), [-2.8, -2.8, 2.8, 2.8], 0.1);
    for (const [x, y] of [
      [-2.4, 0],
      [2.4, 0],
      [0, 2.4],
      [0, -2.4],
    ]) {
      assert.ok(
        screen.ink((colour, at) => isInk(colour) && Math.hypot(at[0] - x, at[1] - y) < 0.25).count >
          3,
      );
    }
    await screen.change('setRoleVisible', 'annotation', false);
    const { count } = screen.ink(isInk);
    await screen.call('setRoleVisible', 'annotation', true);
    assert.equal(count, 0);
  },
);
