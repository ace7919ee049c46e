// A road over a bridge and into a tunnel, in KICT's IfcRoad extension of IFC4. It has no styles: classes give the colours.
import { type Product, Project } from './ifc/project.js';
import { corners, type Vec2 } from './ifc/shapes.js';
import { enumeration, type Ref } from './ifc/step.js';

/** From one chainage to another, in metres along X. The road's surface is at Z = 0, and its middle at Y = 0. */
type Stretch = readonly [number, number];

const approach: Stretch = [0, 45];
const crossing: Stretch = [45, 120];
const cutting: Stretch = [120, 150];
const underground: Stretch = [150, 190];
const groundLevel = -3;
const valleyFloor = -14;
const halfGround = 32;

const mirrored = (section: Vec2[]): Vec2[] => section.map(([y, z]) => [-y, z]);
const word = (name?: string) => (name ? enumeration(name) : null);

/** Half an ellipse over the road, from right to left. */
function arch(halfWidth: number, height: number, base: number, steps = 16): Vec2[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = (Math.PI * step) / steps;
    return [halfWidth * Math.cos(angle), base + height * Math.sin(angle)];
  });
}

class Road extends Project {
  /** Turned half round, so that the portal faces the first view. */
  readonly site = this.product('IfcSite', 'Valley crossing', {
    frame: { z: [0, 0, 1], x: [-1, 0, 0] },
    rest: Array<null>(7).fill(null),
  });

  facility(entity: string, name: string, kind: string): Product {
    return this.product(entity, name, { partOf: this.site, rest: [null, word(kind)] });
  }

  /** A cross-section in Y and Z, along a stretch. */
  run(section: Vec2[], [from, to]: Stretch, holes: Vec2[][] = []): Ref {
    const frame = { at: [from, 0, 0], z: [1, 0, 0], x: [0, 1, 0] } as const;
    return this.shapes.extrude(this.shapes.polygon(section, holes), to - from, frame);
  }

  bothSides(section: Vec2[], stretch: Stretch): Ref[] {
    return [section, mirrored(section)].map((side) => this.run(side, stretch));
  }

  element(entity: string, name: string, place: Product, solids: Ref[], kind?: string): Product {
    const shapes = [this.shape('SweptSolid', solids)];
    return this.product(entity, name, { in: place, shapes, rest: [null, word(kind)] });
  }

  carriageway(place: Product, name: string, stretch: Stretch, surfacing = 'SURFACE_K'): void {
    const add = (entity: string, part: string, solids: Ref[], kind: string) =>
      this.element(entity, `${name}, ${part}`, place, solids, kind);
    const pavement = add(
      'IfcRoadPavement_K',
      'pavement',
      [this.run(corners([-4, -0.2], [4, 0]), stretch)],
      surfacing,
    );
    this.properties(pavement.ref, 'Road', { Surfacing: 'Asphalt concrete', Drained: true });
    add(
      'IfcRoadShoulder_K',
      'shoulders',
      this.bothSides(corners([4, -0.2], [5.2, 0]), stretch),
      'HALFWIDTH_K',
    );
    add(
      'IfcCurb_K',
      'curbs',
      this.bothSides(corners([5.2, -0.2], [5.5, 0.15]), stretch),
      'BARRIER1_K',
    );
    const dashes = every(6, stretch).map((x) =>
      this.run(corners([-0.1, 0], [0.1, 0.01]), [x - 1.5, x + 1.5]),
    );
    const edges = this.bothSides(corners([3.7, 0], [3.9, 0.01]), stretch);
    add('IfcPavementAddition_K', 'markings', [...dashes, ...edges], 'ROADMARKER_K');
  }

  guards(place: Product, name: string, stretch: Stretch): void {
    const post = (x: number) =>
      this.bothSides(corners([5.35, 0.15], [5.47, 0.9]), [x - 0.06, x + 0.06]);
    const solids = [
      ...this.bothSides(corners([5.27, 0.6], [5.35, 0.95]), stretch),
      ...every(3, stretch).flatMap(post),
    ];
    this.element('IfcGuard_K', `${name}, guard rails`, place, solids, 'CRASHCUSHION_K');
  }
}

/** The middles of equal parts, each about `spacing` long. */
function every(spacing: number, [from, to]: Stretch): number[] {
  const count = Math.round((to - from) / spacing);
  return Array.from({ length: count }, (_, place) => from + ((place + 0.5) * (to - from)) / count);
}

function addGround(model: Road): void {
  const [start, end] = crossing;
  // prettier-ignore
  const outline: Vec2[] = [
    [0, valleyFloor - 3], [underground[1], valleyFloor - 3], [underground[1], groundLevel], [end - 2, groundLevel],
    [end - 20, valleyFloor], [start + 20, valleyFloor], [start + 2, groundLevel], [0, groundLevel],
  ];
  const ground = model.shapes.upright(model.shapes.polygon(outline), -halfGround, halfGround);
  model.element('IfcGeographicElement', 'Ground', model.site, [ground], 'TERRAIN');
}

function addRoad(model: Road): void {
  const road = model.facility('IfcRoad_K', 'Route 1', 'APPROACHROAD_K');
  // prettier-ignore
  const embankment: Vec2[] = [[-10, groundLevel], [10, groundLevel], [6, -0.8], [-6, -0.8]];
  // prettier-ignore
  const gutter: Vec2[] = [[10, -3], [11, -3], [11, -2.5], [10.85, -2.5], [10.85, -2.85], [10.15, -2.85], [10.15, -2.5], [10, -2.5]];
  for (const [name, stretch] of [
    ['West approach', approach] as const,
    ['East approach', cutting] as const,
  ]) {
    const space = model.product('IfcLinearRefSpace_K', name, {
      partOf: road,
      rest: [null, word('NOTDEFINED')],
    });
    model.element(
      'IfcEarthworkElement_K',
      `${name}, embankment`,
      space,
      [model.run(embankment, stretch)],
      'FILLING_K',
    );
    model.element('IfcRoadBody_K', `${name}, base`, space, [
      model.run(corners([-5.8, -0.8], [5.8, -0.2]), stretch),
    ]);
    model.element(
      'IfcGutterSegment_K',
      `${name}, gutters`,
      space,
      model.bothSides(gutter, stretch),
      'U_TYPE_K',
    );
    model.carriageway(space, name, stretch);
    model.guards(space, name, stretch);
  }
  const { shapes } = model;
  const box = shapes.polygon(corners([18, -3], [21, -0.9]), [corners([18.3, -2.8], [20.7, -1.2])]);
  model.element(
    'IfcCulvert_K',
    'Culvert',
    road,
    [shapes.upright(box, -12, 12)],
    'ONEWAY_WATERWAY_K',
  );
  const sign = [
    shapes.box([30, -6.1, -0.9], [30.15, -5.95, 4]),
    shapes.box([29.9, -7.2, 2.4], [30, -4.8, 4]),
  ];
  model.element('IfcRoadSignElement_K', 'Tunnel ahead', road, sign, 'TRAFFICSIGN_K');
}

function addBridge(model: Road): void {
  const bridge = model.facility('IfcBridge_K', 'Valley bridge', 'PSC_I_GIRDER_BRIDGE_K');
  const [start, end] = crossing;
  model.carriageway(bridge, 'Bridge', crossing, 'BRIDGEDECKSSURFACING_K');
  model.guards(bridge, 'Bridge', crossing);
  // prettier-ignore
  const halfGirder: Vec2[] = [[0.4, -2.1], [0.4, -1.9], [0.12, -1.7], [0.12, -0.85], [0.5, -0.65], [0.5, -0.5]];
  const girder = [...halfGirder, ...mirrored(halfGirder).reverse()];
  every(25, crossing).forEach((middle, place) => {
    const [name, span] = [`Span ${place + 1}`, [middle - 12.5, middle + 12.5] as const];
    model.element('IfcBridgeDeck_K', `${name}, deck`, bridge, [
      model.run(corners([-5.8, -0.5], [5.8, -0.2]), span),
    ]);
    every(2.8, [-5.6, 5.6]).forEach((offset, number) => {
      const section = girder.map(([y, z]): Vec2 => [y + offset, z]);
      model.element('IfcBridgeGirder_K', `${name}, girder ${number + 1}`, bridge, [
        model.run(section, span),
      ]);
    });
  });
  // prettier-ignore
  const coping: Vec2[] = [[-1.6, -4.2], [1.6, -4.2], [5.2, -3], [5.2, -2.1], [-5.2, -2.1], [-5.2, -3]];
  [start + 25, end - 25].forEach((x, place) => {
    const name = `Pier ${place + 1}`;
    const shaft = model.shapes.extrude(model.shapes.circle(1.1), -5.2 - valleyFloor, {
      at: [x, 0, valleyFloor + 1],
    });
    const footing = model.run(corners([-3, valleyFloor - 1], [3, valleyFloor + 1]), [x - 3, x + 3]);
    model.element('IfcBridgePier_K', name, bridge, [shaft], 'T_SHAPED_TYPE_K');
    model.element('IfcBridgeCoping_K', `${name}, coping`, bridge, [
      model.run(coping, [x - 1.2, x + 1.2]),
    ]);
    model.element('IfcFooting', `${name}, footing`, bridge, [footing], 'SPREAD_FOUNDATION_K');
  });
  for (const [name, x] of [
    ['West abutment', start] as const,
    ['East abutment', end - 3] as const,
  ]) {
    const wall = model.run(corners([-6.2, -6], [6.2, -2.1]), [x, x + 3]);
    model.element('IfcBridgeAbutment_K', name, bridge, [wall], 'GRAVITY_TYPE_K');
  }
}

function addTunnel(model: Road): void {
  const tunnel = model.facility('IfcTunnel_K', 'Hill tunnel', 'NATM_K');
  const [start, end] = underground;
  const [outer, inner] = [arch(6.8, 8, -0.8), arch(6.1, 7.3, -0.8)];
  const ring = [...outer, ...[...inner].reverse()];
  const hill = model.run(arch(halfGround, 19, groundLevel, 24), [start + 2, end], [outer]);
  model.element('IfcGeographicElement', 'Hill', model.site, [hill], 'TERRAIN');
  every(10, underground).forEach((x, place) => {
    model.element(
      'IfcTunnelLining_K',
      `Lining ${place + 1}`,
      tunnel,
      [model.run(ring, [x - 5, x + 5])],
      'LINING_BODY_K',
    );
  });
  model.element(
    'IfcSlab',
    'Invert',
    tunnel,
    [model.run(corners([-6.1, -0.8], [6.1, -0.2]), underground)],
    'INVERT_K',
  );
  // prettier-ignore
  const portal: Vec2[] = [[-14, groundLevel], [14, groundLevel], [9, 9], [-9, 9]];
  const wall = model.run(portal, [start + 0.01, start + 2], [outer]);
  model.element('IfcRetainingWall_K', 'Portal', tunnel, [wall], 'GRAVITY_TYPE_K');
  model.carriageway(tunnel, 'Tunnel', underground);
}

export function road(): Project {
  const model = new Road('road.ifc', 'Route 1: bridge and tunnel');
  model.aggregate(model.root, model.site.ref);
  for (const add of [addGround, addRoad, addBridge, addTunnel]) add(model);
  return model;
}
