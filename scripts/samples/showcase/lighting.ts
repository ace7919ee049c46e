// One or more of each kind of light that IFC has.
import type { Frame, Vec2 } from '../ifc/shapes.js';
import type { Ref } from '../ifc/step.js';
import { diningTable } from './furniture.js';
import { depth, height, type Part, type Room, width } from './room.js';

const warm = 0xffdcb0;

export function lighting(room: Room): void {
  const { file, look } = room;
  const night = [
    look.ambient({ colour: 0xc4ccf0, intensity: 0.05 }),
    look.directional([-0.62, 0.66, -0.42], { colour: 0x80a8ff, intensity: 0.5 }),
  ];
  room.element('IfcBuildingElementProxy', 'Night sky and moon', null, [
    file.shape('LightSource', night, 'Lighting'),
  ]);
  for (const add of [downlights, pendants, floorLamp, bollards]) add(room);
}

function fixtures(
  room: Room,
  name: string,
  kind: string,
  parts: Part[],
  lights: Ref[],
  frames: Frame[],
): void {
  room.series(
    'IfcLightFixture',
    name,
    kind,
    [room.body(parts, 'Tessellation'), room.file.shape('LightSource', lights, 'Lighting')],
    frames,
  );
}

/** A beam with a second lobe at its rim, which draws scallops on a wall. */
function downlights(room: Room): void {
  const { look, finish } = room;
  const bell = (angle: number, peak: number, spread: number) =>
    Math.exp(-(((angle - peak) / spread) ** 2));
  const angles = Array.from({ length: 19 }, (_, step) => 5 * step);
  const beam = look.distribution(
    'C',
    [0],
    angles,
    (_, angle) => 950 * bell(angle, 0, 24) + 420 * bell(angle, 30, 7) + 6 * bell(angle, 45, 20),
  );
  const parts: Part[] = [
    [room.rod(0.06, [0, 0, -0.012], 0.012), finish.brass],
    [room.rod(0.042, [0, 0, -0.016], 0.004), finish.glow],
  ];
  const light = look.goniometric(beam, {
    frame: { at: [0, 0, -0.03] },
    lumens: 1150,
    kelvin: 4100,
  });
  const places: Vec2[] = [
    ...[0.9, 2.6, 4.2, 6.0, 7.7].map((x): Vec2 => [x, depth - 0.5]),
    [0.5, 1.2],
    [0.5, 2.8],
    [0.5, 4.4],
    [2.7, 3.6],
  ];
  fixtures(
    room,
    'Downlight',
    'DIRECTIONSOURCE',
    parts,
    [light],
    places.map((place) => ({ at: [...place, height] })),
  );
}

function pendants(room: Room): void {
  const { look, finish } = room;
  const dome = Array.from({ length: 9 }, (_, step): Vec2 => [
    0.19 * Math.cos((step * Math.PI) / 16),
    0.19 * Math.sin((step * Math.PI) / 16),
  ]);
  const parts: Part[] = [
    [room.lathe([[0, 0.01], ...dome]), finish.brass],
    [room.rod(0.005, [0, 0, 0.18], height - 1.98), finish.steel],
    [room.ball(0.055, [0, 0, -0.005]), finish.glow],
  ];
  const lights = [
    look.spot({
      colour: warm,
      intensity: 1,
      at: [0, 0, -0.07],
      radius: 6,
      attenuation: [0.3, 0, 0.55],
      direction: [0, 0, -1],
      beam: 25,
      spread: 58,
      concentration: 1,
    }),
  ];
  const [x, y] = diningTable;
  fixtures(
    room,
    'Pendant',
    'DIRECTIONSOURCE',
    parts,
    lights,
    [-0.7, 0, 0.7].map((offset) => ({ at: [x + offset, y, 1.8] })),
  );
}

function floorLamp(room: Room): void {
  const { look, finish } = room;
  const parts: Part[] = [
    [room.rod(0.16, [0, 0, 0], 0.02), finish.brass],
    [room.rod(0.012, [0, 0, 0.02], 1.4), finish.brass],
    [
      room.lathe([
        [0.26, 1.36],
        [0.225, 1.55],
        [0.19, 1.74],
      ]),
      finish.shade,
    ],
  ];
  const bulb = look.positional({
    colour: warm,
    intensity: 1,
    ambient: 0.16,
    at: [0, 0, 1.52],
    radius: 12,
    attenuation: [0.9, 0.2, 0.7],
  });
  fixtures(room, 'Floor lamp', 'POINTSOURCE', parts, [bulb], [{ at: [0.75, 5.2, 0] }]);
}

function bollards(room: Room): void {
  const { look, finish } = room;
  const parts: Part[] = [
    [room.rod(0.05, [0, 0, 0], 0.45), finish.steel],
    [room.ball(0.09, [0, 0, 0.52]), finish.glow],
  ];
  const bulb = look.positional({
    colour: warm,
    intensity: 0.7,
    at: [0, 0, 0.52],
    radius: 5,
    attenuation: [0.6, 0, 2.2],
  });
  const places: Vec2[] = [
    [1.5, -2],
    [6.2, -2],
    [width + 2, -2],
    [width + 2, 4.5],
  ];
  fixtures(
    room,
    'Bollard',
    'POINTSOURCE',
    parts,
    [bulb],
    places.map((place) => ({ at: [...place, -0.02] })),
  );
}
