// A viaduct on an IFC4X3 alignment: a straight, a clothoid and an arc in plan, over a crest.
import { type Material, type Product, Project } from './ifc/project.js';
import { corners, type Vec2, type Vec3 } from './ifc/shapes.js';
import { enumeration, type Ref, typed, type Value } from './ifc/step.js';

const [straight, transition, arc, radius] = [50, 60, 90, 160];
const length = straight + transition + arc;
const [startHeight, startGradient, endGradient] = [16, 0.035, -0.035];
const supports = [0, 32, 76, 124, 168, length];
const girderDepth = 2.4;

const measure = (metres: number) => typed('IfcLengthMeasure', metres);
const unset = (count: number) => Array<null>(count).fill(null);
const mirrored = (half: Vec2[]): Vec2[] => half.map(([x, y]): Vec2 => [-x, y]).reverse();
const symmetric = (half: Vec2[]) => [...half, ...mirrored(half)];

function headingAt(distance: number): number {
  const eased = Math.min(Math.max(distance - straight, 0), transition);
  return (
    eased ** 2 / (2 * radius * transition) + Math.max(distance - straight - transition, 0) / radius
  );
}

/** A point in plan, `left` of the alignment. */
function planAt(distance: number, left = 0): Vec2 {
  let [x, y] = [0, 0];
  for (let step = 0, steps = 4000; step < steps; step++) {
    const heading = headingAt(((step + 0.5) * distance) / steps);
    [x, y] = [
      x + (Math.cos(heading) * distance) / steps,
      y + (Math.sin(heading) * distance) / steps,
    ];
  }
  return [x - left * Math.sin(headingAt(distance)), y + left * Math.cos(headingAt(distance))];
}

const bend = (endGradient - startGradient) / (2 * length);
const heightAt = (distance: number) =>
  startHeight + startGradient * distance + bend * distance ** 2;

/** How far the river has wandered from the middle of the bridge, that far to its left. */
const meander = (left: number) => 5 * Math.sin(left / 14);

/** A valley with the river at its middle. */
function groundAt(distance: number, left: number): number {
  const across = Math.min(Math.abs(distance - length / 2 - meander(left)) / (length / 2), 1);
  return -5 + (startHeight + 4.6) * across ** 2 * (3 - 2 * across);
}

class Viaduct extends Project {
  readonly site = this.product('IfcSite', 'River valley', { rest: unset(7) });
  readonly bridge = this.product('IfcBridge', 'Valley viaduct', {
    partOf: this.site,
    rest: [null, null, enumeration('GIRDER')],
  });
  readonly concrete = this.material('Concrete C40/50', 'concrete', { colour: 0xd5d2ca });
  readonly steel = this.material('Painted steel', 'steel', { colour: 0x2f5d73, method: 'PLASTIC' });
  readonly axis = this.#alignment();

  part(name: string, kind: string): Product {
    const rest = [null, null, enumeration('LONGITUDINAL'), enumeration(kind)];
    return this.product('IfcBridgePart', name, { partOf: this.bridge, rest });
  }

  element(
    entity: string,
    kind: string,
    name: string,
    place: Product,
    shape: Ref,
    of: Material,
    frame?: Ref,
  ): Ref {
    const { ref } = this.product(entity, name, {
      in: place,
      shapes: [shape],
      frame,
      rest: [null, enumeration(kind)],
    });
    this.relate('IfcRelAssociatesMaterial', ref, of.ref);
    return ref;
  }

  station(distance: number, left: number | null = null, up: number | null = null): Ref {
    const point = this.add(
      'IfcPointByDistanceExpression',
      measure(distance),
      left,
      up,
      null,
      this.axis,
    );
    return this.add('IfcAxis2PlacementLinear', point, null, null);
  }

  placedAt(distance: number, left = 0, up = 0): Ref {
    return this.add('IfcLinearPlacement', null, this.station(distance, left, up), null);
  }

  /** A solid through cross sections at the given distances. */
  through(sections: [number, Ref][]): Ref {
    const positions = sections.map(([distance]) => this.station(distance));
    const profiles = sections.map(([, profile]) => profile);
    return this.add('IfcSectionedSolidHorizontal', this.axis, profiles, positions);
  }

  run(outline: Vec2[], from = 0, to = length): Ref {
    const profile = this.shapes.polygon(outline);
    return this.through([from, to].map((distance) => [distance, profile]));
  }

  swept(solids: Ref[]): Ref {
    return this.shape('AdvancedSweptSolid', solids);
  }

  #alignment(): Ref {
    const origin = this.#placement([0, 0], 0);
    const line = this.add(
      'IfcLine',
      this.shapes.point([0, 0]),
      this.add('IfcVector', this.shapes.direction([1, 0]), 1),
    );
    const plan: [number, number, Ref][] = [
      [0, straight, line],
      [straight, transition, this.add('IfcClothoid', origin, Math.sqrt(radius * transition))],
      [straight + transition, arc, this.add('IfcCircle', origin, radius)],
      [length, 0, line],
    ];
    const segments = plan.map(([start, span, parent]) =>
      this.#segment(planAt(start), headingAt(start), span, parent),
    );
    const base = this.add('IfcCompositeCurve', segments, false);

    const parabola = this.add(
      'IfcPolynomialCurve',
      origin,
      [0, 1],
      [startHeight, startGradient, bend],
      null,
    );
    const along = (slope: number) =>
      (slope * Math.hypot(1, slope) + Math.asinh(slope)) / (4 * bend);
    const heights = [
      this.#segment(
        [0, startHeight],
        Math.atan(startGradient),
        along(endGradient) - along(startGradient),
        parabola,
      ),
      this.#segment([length, heightAt(length)], Math.atan(endGradient), 0, line),
    ];
    const axis = this.add('IfcGradientCurve', heights, false, base, null);
    const shapes = [this.shape('Curve3D', [axis], 'Axis')];
    this.aggregate(
      this.root,
      this.product('IfcAlignment', 'Road axis', { shapes, rest: [null] }).ref,
    );
    return axis;
  }

  #placement(at: Vec2, angle: number): Ref {
    const direction = this.shapes.direction([Math.cos(angle), Math.sin(angle)]);
    return this.share('IfcAxis2Placement2D', this.shapes.point(at), direction);
  }

  /** A curve ends with a segment of no length. */
  #segment(at: Vec2, angle: number, span: number, parent: Ref): Ref {
    const joint = enumeration(span > 0 ? 'CONTSAMEGRADIENT' : 'DISCONTINUOUS');
    return this.add(
      'IfcCurveSegment',
      joint,
      this.#placement(at, angle),
      measure(0),
      measure(span),
      parent,
    );
  }
}

/** A box girder for each span, deeper over the piers. */
function superstructure(viaduct: Viaduct): void {
  const part = viaduct.part('Superstructure', 'SUPERSTRUCTURE');
  const section = (depth: number) =>
    viaduct.shapes.polygon(
      symmetric([
        [2.2, -depth],
        [3, -0.55],
        [6, -0.35],
        [6, -0.1],
      ]),
      [
        symmetric([
          [1.85, 0.35 - depth],
          [2.5, -0.5],
        ]),
      ],
    );
  supports.slice(1).forEach((to, span) => {
    const from = supports[span] ?? 0;
    const sections = [0, 1, 2, 3, 4, 5, 6].map((sixth): [number, Ref] => [
      from + ((to - from) * sixth) / 6,
      section(1.5 + (girderDepth - 1.5) * (sixth / 3 - 1) ** 2),
    ]);
    const shape = viaduct.swept([viaduct.through(sections)]);
    const girder = viaduct.element(
      'IfcBeam',
      'GIRDER_SEGMENT',
      `Span ${span + 1}`,
      part,
      shape,
      viaduct.concrete,
    );
    viaduct.properties(girder, 'Pset_BeamCommon', {
      Span: typed('IfcPositiveLengthMeasure', to - from),
      LoadBearing: true,
    });
  });
}

function deck(viaduct: Viaduct): void {
  const part = viaduct.part('Deck', 'DECK');
  const add = (entity: string, kind: string, name: string, solids: Ref[], of: Material) =>
    viaduct.element(entity, kind, name, part, viaduct.swept(solids), of);
  const asphalt = viaduct.material('Asphalt', 'asphalt', { colour: 0x4b4d52 });
  add(
    'IfcPavement',
    'FLEXIBLE',
    'Carriageway',
    [viaduct.run(corners([-4.4, -0.1], [4.4, 0]))],
    asphalt,
  );
  const dashes = Array.from({ length: length / 8 }, (_, dash) => 8 * dash + 2);
  const marks = dashes.map((from) => viaduct.run(corners([-0.1, 0], [0.1, 0.02]), from, from + 4));
  add(
    'IfcCourse',
    'PAVEMENT',
    'Centre line',
    marks,
    viaduct.material('Road paint', 'paint', { colour: 0xf4f2ea }),
  );

  const post = viaduct.map(
    viaduct.shape('SweptSolid', [viaduct.shapes.box([-0.05, -0.05, 0], [0.05, 0.05, 1.1])]),
  );
  for (const [side, sign] of [
    ['Left', 1],
    ['Right', -1],
  ] as const) {
    const run = ([x0, y0]: Vec2, [x1, y1]: Vec2) =>
      viaduct.run(corners([sign * x0, y0], [sign * x1, y1]));
    add(
      'IfcKerb',
      'NOTDEFINED',
      `${side} footway`,
      [run([4.4, -0.1], [6, 0.15])],
      viaduct.concrete,
    );
    const rails = [0.55, 0.9, 1.25].map((height) => run([5.75, height], [5.85, height + 0.07]));
    add('IfcRailing', 'GUARDRAIL', `${side} parapet`, rails, viaduct.steel);
    for (let distance = 2; distance < length; distance += 4) {
      const frame = viaduct.placedAt(distance, sign * 5.8, 0.15);
      viaduct.element(
        'IfcMember',
        'POST',
        `${side} post at ${distance} m`,
        part,
        viaduct.mapped(post),
        viaduct.steel,
        frame,
      );
    }
  }
}

function substructure(viaduct: Viaduct): void {
  const { shapes, concrete } = viaduct;
  const rubber = viaduct.material('Elastomer', 'rubber', { colour: 0x2a2a2c });
  supports.forEach((distance, number) => {
    const isEnd = distance === 0 || distance === length;
    const name = isEnd ? `Abutment ${distance === 0 ? 'A' : 'B'}` : `Pier ${number}`;
    const part = viaduct.part(name, isEnd ? 'ABUTMENT' : 'PIER');
    const [top, foot] = [
      heightAt(distance) - girderDepth - 0.25,
      groundAt(distance, 0) - (isEnd ? 6 : 0.4),
    ];
    const heading = headingAt(distance);
    // Piers stand plumb, whatever the gradient above them.
    const axes = shapes.axes({
      at: [...planAt(distance), 0],
      x: [Math.cos(heading), Math.sin(heading), 0],
    });
    const add = (entity: string, kind: string, what: string, shape: Ref, of = concrete) =>
      viaduct.element(
        entity,
        kind,
        `${name}, ${what}`,
        part,
        shape,
        of,
        viaduct.add('IfcLocalPlacement', null, axes),
      );
    const boxes = (...all: [Vec3, Vec3][]) =>
      viaduct.shape(
        'SweptSolid',
        all.map((box) => shapes.box(...box)),
      );

    const stadium = (x: number, y: number) =>
      viaduct.share('IfcRoundedRectangleProfileDef', enumeration('AREA'), null, null, x, y, x / 2);
    const stem: Value[] = [
      stadium(2.2, 3),
      shapes.axes({ at: [0, 0, foot] }),
      shapes.direction([0, 0, 1]),
      top - foot,
    ];
    if (isEnd)
      add(
        'IfcWall',
        'RETAININGWALL',
        'wall',
        boxes([
          [-1, -6, foot],
          [1, 6, top],
        ]),
      );
    else
      add(
        'IfcColumn',
        'PIERSTEM',
        'stem',
        viaduct.swept([viaduct.add('IfcExtrudedAreaSolidTapered', ...stem, stadium(1.5, 4.6))]),
      );
    add(
      'IfcFooting',
      'PAD_FOOTING',
      'footing',
      boxes([
        [-3, -4, foot - 1.2],
        [3, 4, foot],
      ]),
    );
    const pad = (y: number): [Vec3, Vec3] => [
      [-0.4, y - 0.4, top],
      [0.4, y + 0.4, top + 0.27],
    ];
    add('IfcBearing', 'ELASTOMERIC', 'bearings', boxes(pad(-1.4), pad(1.4)), rubber);
  });
}

function landscape(viaduct: Viaduct): void {
  const add = (
    name: string,
    colour: number,
    distances: number[],
    drift: number,
    height: typeof groundAt,
  ) => {
    const lefts = Array.from({ length: 21 }, (_, place) => 2.6 * place - 26);
    const place = (along: number, left: number): Vec3 => [
      ...planAt(along, left),
      height(along, left),
    ];
    const points = distances.flatMap((along) =>
      lefts.map((left) => place(along + drift * meander(left), left)),
    );
    const cells = points
      .map((_, at) => at)
      .filter((at) => (at + 1) % 21 > 0 && at + 21 < points.length);
    const triangles = cells.flatMap((at): Vec3[] => [
      [at, at + 21, at + 22],
      [at, at + 22, at + 1],
    ]);
    const shape = viaduct.shape('Tessellation', [viaduct.shapes.mesh(points, triangles, false)]);
    const cover = viaduct.material(name, 'earth', { colour });
    viaduct.element('IfcGeographicElement', 'TERRAIN', name, viaduct.site, shape, cover);
  };
  const every = (step: number, from: number, count: number) =>
    Array.from({ length: count }, (_, at) => from + step * at);
  add('Meadow', 0x93a877, every(4, 0, length / 4 + 1), 0, groundAt);
  add('River', 0x6f9db8, every(5, length / 2 - 15, 7), 1, () => -3.9);
}

export function bridge(): Project {
  const viaduct = new Viaduct('bridge.ifc', 'Valley viaduct', 'IFC4X3_ADD2');
  viaduct.aggregate(viaduct.root, viaduct.site.ref);
  for (const build of [superstructure, deck, substructure, landscape]) build(viaduct);
  return viaduct;
}
