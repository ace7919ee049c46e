// Floors, roofs and the stair.
import type { Material, Product } from '../ifc/project.js';
import { corners, type Vec2, type Vec3 } from '../ifc/shapes.js';
import { enumeration, integer, typed } from '../ifc/step.js';
import { type Site, size } from './site.js';
import { roofHeight } from './walls.js';

const flight = { start: 5.2, south: 5.65, north: 6.65, risers: 17, going: 0.26 };
const flightEnd = flight.start + (flight.risers - 1) * flight.going;

export function structure(site: Site): void {
  floors(site);
  roof(site);
  if (site.isRevised) solarPanels(site);
  else chimney(site);
  stair(site);
  rainwater(site);
}

function floors(site: Site): void {
  const { oak, concrete, insulation, spruce, sedum, zinc } = site.materials;
  const { project, shapes } = site;
  /** Layers go down from `top`. */
  const slab = (
    name: string,
    storey: Product,
    kind: string,
    [from, to]: [Vec2, Vec2],
    top: number,
    ...layers: [Material, number][]
  ) => {
    const depth = layers.reduce((sum, [, thickness]) => sum + thickness, 0);
    const body = site.solids([
      layers[0]?.[0] ?? concrete,
      shapes.box([...from, -depth], [...to, 0]),
    ]);
    const product = site.part('IfcSlab', name, site.onLayer('Floors and roofs', body), {
      in: storey,
      frame: { at: [0, 0, top] },
      kind,
    });
    const usage = [
      project.layerSet(name, layers),
      enumeration('AXIS3'),
      enumeration('NEGATIVE'),
      0,
      null,
    ];
    project.relate(
      'IfcRelAssociatesMaterial',
      product.ref,
      project.add('IfcMaterialLayerSetUsage', ...usage),
    );
    project.properties(product.ref, 'Pset_SlabCommon', {
      LoadBearing: true,
      IsExternal: kind !== 'FLOOR',
      FireRating: '60',
    });
    const area = (to[0] - from[0]) * (to[1] - from[1]);
    project.quantities(product.ref, 'Qto_SlabBaseQuantities', {
      Width: ['Length', depth],
      GrossArea: ['Area', area],
      GrossVolume: ['Volume', area * depth],
    });
    if (kind === 'ROOF') site.classify(product.ref, 'EF_30_10', 'Roofs');
    else site.classify(product.ref, 'EF_30_20', 'Floors');
    return product;
  };
  // prettier-ignore
  {
    slab('Ground slab', site.ground, 'BASESLAB', [[0, 0], [14, 7]], 0, [concrete, 0.15]);
    slab('Wing slab', site.ground, 'BASESLAB', [[0, -6], [5.5, 0]], 0, [concrete, 0.15]);
    slab('Wing roof', site.upper, 'ROOF', [[0.35, -5.65], [5.15, 0]], -0.05, [sedum, 0.06], [insulation, 0.16], [spruce, 0.14]);
  }
  const inside: [Vec2, Vec2] = [
    [0.35, 0.35],
    [13.65, 6.65],
  ];
  const floor = slab(
    'Upper floor',
    site.upper,
    'FLOOR',
    inside,
    0,
    [oak, 0.02],
    [insulation, 0.05],
    [spruce, 0.18],
  );
  const well = project.product('IfcOpeningElement', 'Stairwell', {
    relativeTo: floor,
    shapes: [
      project.shape('SweptSolid', [
        shapes.box([flight.start, flight.south, -size.slab], [flightEnd, flight.north, 0]),
      ]),
    ],
    rest: [null, enumeration('OPENING')],
  });
  project.rooted('IfcRelVoidsElement', null, floor.ref, well.ref);

  // prettier-ignore
  const coping = shapes.polygon([[-0.03, 0], [-0.03, -6.03], [5.53, -6.03], [5.53, 0], [5.12, 0], [5.12, -5.62], [0.38, -5.62], [0.38, 0]]);
  site.part('IfcCovering', 'Wing coping', site.solids([zinc, shapes.extrude(coping, 0.05)]), {
    in: site.upper,
    material: zinc,
    kind: 'ROOFING',
  });
}

function roof(site: Site): void {
  const { project, shapes, materials } = site;
  const whole = site.part('IfcRoof', 'Roof', undefined, { in: site.upper, kind: 'GABLE_ROOF' });
  project.properties(whole.ref, 'Pset_RoofCommon', {
    IsExternal: true,
    ThermalTransmittance: typed('IfcThermalTransmittanceMeasure', 0.13),
  });
  site.classify(whole.ref, 'EF_30_10', 'Roofs');
  const [ridge, overhang, depth, bays] = [size.width / 2, 0.25, 0.26, 24];
  for (const [name, eaves] of [
    ['South', -overhang] as const,
    ['North', size.width + overhang] as const,
  ]) {
    // A band that follows the slope, drawn in Y and Z and swept east.
    const band = (low: number, high: number) =>
      shapes.polygon([
        [eaves, roofHeight(eaves) + low],
        [ridge, roofHeight(ridge) + low],
        [ridge, roofHeight(ridge) + high],
        [eaves, roofHeight(eaves) + high],
      ]);
    const eastFrom = (x: number) => ({ at: [x, 0, 0], z: [1, 0, 0], x: [0, 1, 0] }) as const;
    const length = size.length + 2 * overhang;
    const deck = site.solids([
      materials.zinc,
      shapes.extrude(band(0, depth), length, eastFrom(-overhang)),
    ]);
    const options = { partOf: whole, material: materials.zinc };
    site.part('IfcSlab', `${name} slope`, site.onLayer('Floors and roofs', deck), {
      ...options,
      kind: 'ROOF',
    });
    const seam = band(depth, depth + 0.045);
    const seams = Array.from({ length: bays + 1 }, (_, i) =>
      shapes.extrude(seam, 0.025, eastFrom(-overhang + (i * (length - 0.025)) / bays)),
    );
    const body = site.onLayer('Cladding', project.shape('SweptSolid', seams));
    site.part('IfcCovering', `${name} standing seams`, body, { ...options, kind: 'ROOFING' });
  }
}

function chimney(site: Site): void {
  const { shapes, materials } = site;
  const stack = site.solids(
    [materials.render, shapes.box([0.35, -5.2, 0], [1, -4.3, 4.3])],
    [
      materials.zinc,
      shapes.box([0.31, -5.24, 4.3], [1.04, -4.26, 4.35]),
      shapes.extrude(shapes.circle(0.11), 0.35, { at: [0.675, -4.75, 4.35] }),
    ],
  );
  site.part('IfcChimney', 'Chimney', stack, {
    in: site.ground,
    material: materials.block,
    kind: 'NOTDEFINED',
  });
}

/** A row of panels, which lie just over the seams of the south slope. */
function solarPanels(site: Site): void {
  const { shapes, materials } = site;
  const lowerEdge = 0.9;
  for (let i = 0; i < 6; i++) {
    const panel = site.solids([materials.steel, shapes.box([0, 0, 0], [1.1, 1.8, 0.04])]);
    site.part('IfcSolarDevice', `Solar panel ${i + 1}`, panel, {
      in: site.upper,
      frame: {
        at: [6.2 + i * 1.15, lowerEdge, roofHeight(lowerEdge) + 0.31],
        z: [0, -size.slope, 1],
      },
      kind: 'SOLARPANEL',
    });
  }
}

function stair(site: Site): void {
  const { project, shapes, materials } = site;
  const { start, south, north, risers, going } = flight;
  const rise = size.storey / risers;
  const whole = site.part('IfcStair', 'Stair', undefined, {
    in: site.ground,
    kind: 'STRAIGHT_RUN_STAIR',
  });
  project.properties(whole.ref, 'Pset_StairCommon', {
    NumberOfRiser: typed('IfcCountMeasure', integer(risers)),
    RiserHeight: typed('IfcPositiveLengthMeasure', rise),
    TreadLength: typed('IfcPositiveLengthMeasure', going),
  });
  const treads = Array.from({ length: risers - 1 }, (_, i) => ({
    x: start + i * going,
    z: (i + 1) * rise,
  }));
  const steps = treads.flatMap(({ x, z }): Vec2[] => [
    [x, z],
    [x + going, z],
  ]);
  const outline = shapes.polygon([
    [start, 0],
    ...steps,
    [flightEnd, size.storey - 2.2 * rise],
    [start + 1.2 * going, 0],
  ]);
  const run = project.product('IfcStairFlight', 'Flight', {
    partOf: whole,
    shapes: [project.shape('SweptSolid', [shapes.upright(outline, south, north)])],
    rest: [null, integer(risers), integer(risers - 1), rise, going, enumeration('STRAIGHT')],
  });
  project.relate('IfcRelAssociatesMaterial', run.ref, materials.oak.ref);

  const railing = (
    name: string,
    kind: string,
    feet: Vec3[],
    place: { in: Product } | { partOf: Product },
  ) => {
    const tops = feet.map(([x, y, z]): Vec3 => [x, y, z + 0.95]);
    const balusters = feet.map((at) => shapes.extrude(shapes.circle(0.009), 0.95, { at }));
    const rail = shapes.tube([...tops.slice(0, 1), ...tops.slice(-1)], 0.02);
    site.part('IfcRailing', name, project.shape('SolidModel', [rail, ...balusters]), {
      ...place,
      material: materials.steel,
      kind,
    });
  };
  railing(
    'Handrail',
    'HANDRAIL',
    treads.map(({ x, z }) => [x + going / 2, south + 0.05, z]),
    { partOf: whole },
  );
  railing(
    'Landing guard',
    'GUARDRAIL',
    treads.map(({ x }) => [x, south - 0.05, 0]),
    { in: site.upper },
  );
}

function rainwater(site: Site): void {
  const { project, shapes, materials } = site;
  const system = project.rooted(
    'IfcDistributionSystem',
    'Rainwater',
    null,
    null,
    enumeration('RAINWATER'),
  );
  const options = { in: site.ground, material: materials.zinc };
  const z = size.storey + roofHeight(-0.25);
  for (const [name, wall, out] of [['South', 0, -1] as const, ['North', size.width, 1] as const]) {
    const y = wall + out * 0.32;
    const channel = shapes.polygon(corners([y - 0.07, z], [y + 0.07, z + 0.12]));
    const trough = shapes.extrude(channel, size.length + 0.5, {
      at: [-0.25, 0, 0],
      z: [1, 0, 0],
      x: [0, 1, 0],
    });
    const gutter = site.part(
      'IfcPipeSegment',
      `${name} gutter`,
      project.shape('SweptSolid', [trough]),
      {
        ...options,
        kind: 'GUTTER',
      },
    );
    const face = wall + out * 0.1;
    // prettier-ignore
    const tube = shapes.tube([[13.7, y, z], [13.7, y, z - 0.15], [13.7, face, z - 0.45], [13.7, face, -0.15]], 0.04);
    const pipe = site.part(
      'IfcPipeSegment',
      `${name} downpipe`,
      project.shape('AdvancedSweptSolid', [tube]),
      {
        ...options,
        kind: 'RIGIDSEGMENT',
      },
    );
    for (const { ref } of [gutter, pipe]) project.relate('IfcRelAssignsToGroup', ref, null, system);
  }
}
