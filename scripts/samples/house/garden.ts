// The terrace, its pergola, a pool and the orchard.
import { corners, type Frame, type Vec2, type Vec3 } from '../ifc/shapes.js';
import { enumeration, integer, type Ref } from '../ifc/step.js';
import type { Site } from './site.js';

const lawnLevel = -0.15;

export function garden(site: Site): void {
  grounds(site);
  pergola(site);
  orchard(site);
}

function grounds(site: Site): void {
  const { shapes } = site;
  const { grass, stone, water, larch } = site.materials;
  const outside = { in: site.garden };
  const basin = corners([7, -9.2], [15.5, -6.4]);
  const rim = corners([6.6, -9.6], [15.9, -6]);
  const layer = (outline: Vec2[], holes: Vec2[][], z0: number, z1: number) =>
    shapes.extrude(shapes.polygon(outline, holes), z1 - z0, { at: [0, 0, z0] });

  const lawn = site.solids([grass, layer(corners([-5, -12], [20, 11]), [rim], -0.7, lawnLevel)]);
  site.part('IfcGeographicElement', 'Meadow', site.onLayer('Garden', lawn), {
    ...outside,
    material: grass,
    kind: 'TERRAIN',
  });
  const tank = site.solids([stone, layer(rim, [basin], -0.6, -0.02), layer(rim, [], -0.7, -0.6)]);
  site.part('IfcSlab', 'Pool', site.onLayer('Garden', tank), {
    ...outside,
    material: stone,
    kind: 'BASESLAB',
  });
  const pool = site.solids([water, layer(corners([7.01, -9.19], [15.49, -6.41]), [], -0.59, -0.1)]);
  site.part('IfcGeographicElement', 'Water', site.onLayer('Garden', pool), {
    ...outside,
    material: water,
    kind: 'Water',
  });

  const boards = Array.from({ length: 24 }, (_, i) =>
    shapes.box([5.5, -6 + i * 0.25, lawnLevel], [15.9, -5.76 + i * 0.25, -0.02]),
  );
  const deck = site.onLayer('Garden', site.solids([larch, ...boards]));
  site.part('IfcCovering', 'Terrace deck', deck, { ...outside, material: larch, kind: 'FLOORING' });
  const flags = Array.from({ length: 5 }, (_, i) =>
    shapes.box([2.5, 7 + i * 0.8, lawnLevel], [4.2, 7.65 + i * 0.8, -0.1]),
  );
  const path = site.onLayer('Garden', site.solids([stone, ...flags]));
  site.part('IfcCovering', 'Entrance path', path, {
    ...outside,
    material: stone,
    kind: 'FLOORING',
  });
}

function pergola(site: Site): void {
  const { project, shapes, materials } = site;
  const whole = project.product('IfcElementAssembly', 'Pergola', {
    in: site.ground,
    rest: [null, enumeration('SITE'), enumeration('RIGID_FRAME')],
  });
  const area = enumeration('AREA');
  const hollow = project.add(
    'IfcRectangleHollowProfileDef',
    area,
    'SHS 100 × 5',
    null,
    0.1,
    0.1,
    0.005,
    null,
    null,
  );
  const flanged = project.add(
    'IfcIShapeProfileDef',
    area,
    'IPE 160',
    null,
    0.082,
    0.16,
    0.005,
    0.0074,
    0.009,
    null,
    null,
  );
  const member = (
    entity: string,
    name: string,
    profile: Ref,
    length: number,
    frame: Frame,
    kind: string,
  ) => {
    const body = site.solids([materials.steel, shapes.extrude(profile, length)]);
    const { ref } = site.part(entity, name, body, { partOf: whole, frame, kind });
    const section = project.add(
      'IfcMaterialProfile',
      null,
      null,
      materials.steel.ref,
      profile,
      null,
      null,
    );
    const set = project.add('IfcMaterialProfileSet', null, null, [section], null);
    project.relate(
      'IfcRelAssociatesMaterial',
      ref,
      project.add('IfcMaterialProfileSetUsage', set, integer(5), null),
    );
    project.quantities(ref, `Qto_${entity.slice(3)}BaseQuantities`, { Length: ['Length', length] });
  };
  for (const x of [9.7, 13.95])
    member('IfcColumn', 'Pergola post', hollow, 2.64, { at: [x, -3.3, -0.02] }, 'COLUMN');
  for (const y of [-3.3, -0.2]) {
    member(
      'IfcBeam',
      'Pergola beam',
      flanged,
      8.5,
      { at: [5.5, y, 2.7], z: [1, 0, 0], x: [0, 1, 0] },
      'BEAM',
    );
  }
  const slat = project.map(
    site.solids([materials.larch, shapes.box([0, -3.6, 0], [0.05, 0, 0.16])]),
  );
  for (let i = 0; i < 17; i++) {
    const frame: Frame = { at: [5.9 + i * 0.5, 0, 2.78] };
    site.part('IfcMember', `Pergola slat ${i + 1}`, project.mapped(slat), {
      partOf: whole,
      frame,
      material: materials.larch,
      kind: 'RAFTER',
    });
  }
}

function orchard(site: Site): void {
  const { project, shapes, materials } = site;
  const trunk = project.styled(shapes.extrude(shapes.circle(0.09), 2), materials.bark.style);
  const crowns: [Vec3, number][] = [
    [[0, 0, 3], 1.25],
    [[0.8, 0.3, 2.4], 0.85],
    [[-0.6, -0.5, 2.5], 0.9],
  ];
  const leaves = crowns.map(([at, radius]) => {
    const ball = project.add('IfcCsgSolid', project.add('IfcSphere', shapes.axes({ at }), radius));
    return project.styled(ball, materials.leaves.style);
  });
  const tree = project.map(project.shape('SolidModel', [trunk, ...leaves]));
  // prettier-ignore
  const places = [[-2.8, -8.8, 1.1], [-2.9, 3, 1.3], [-2.2, 8.4, 1.5], [17.8, 8.6, 1.2], [9.5, 9.6, 0.9]] as const;
  places.forEach(([x, y, scale], i) => {
    site.part(
      'IfcGeographicElement',
      `Apple tree ${i + 1}`,
      site.onLayer('Garden', project.mapped(tree, scale)),
      {
        in: site.garden,
        frame: { at: [x, y, lawnLevel], x: [Math.cos(i * 2), Math.sin(i * 2), 0] },
        kind: 'Tree',
      },
    );
  });
}
