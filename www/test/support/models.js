// The models of the browser tests, written when they are asked for.
import { Project } from '../../../scripts/samples/ifc/project.js';
import { enumeration, Ref, typed } from '../../../scripts/samples/ifc/step.js';

/** A point on the south face of each thing in the yard. */
export const spots = {
  wall: [2, 0, 1.4],
  space: [5, 0, 1.2],
  column: [6.5, 0, 1.4],
  slab: [3.5, 0, 3.4],
};

export const hostile = {
  name: '<img src=x onerror="window.hacked=true">',
  formula: '=HYPERLINK("x")',
  address: 'javascript:window.hacked=true',
};

/** `addSite` makes a site for the building to be part of. */
function begin(name, eastings = 1000, addSite = undefined) {
  const project = new Project(name, 'Test project');
  const spatial = (entity, label, partOf, z, ...rest) =>
    project.product(entity, label, {
      partOf,
      frame: { at: [0, 0, z] },
      rest: [null, enumeration('ELEMENT'), ...rest],
    });
  const building = spatial('IfcBuilding', 'Shed', undefined, 0, null, null, null);
  const site = addSite?.(project);
  if (site) project.aggregate(site.ref, building.ref);
  project.aggregate(project.root, (site ?? building).ref);
  const crs = project.add(
    'IfcProjectedCRS',
    'EPSG:25832',
    null,
    null,
    null,
    null,
    null,
    project.metre,
  );
  project.add('IfcMapConversion', project.context, crs, eastings, 2000, 30, 1, 0, 1);
  const block = (entity, label, storey, colour, from, to) => {
    const solid = project.styled(project.shapes.box(from, to), project.style(label, { colour }));
    const shape = project.shape('SweptSolid', [solid]);
    return {
      shape,
      ...project.product(entity, label, { in: storey, shapes: [shape], rest: [null, null] }),
    };
  };
  const storey = (label, z) => spatial('IfcBuildingStorey', label, building, z, z);
  return { project, block, storey };
}

/** A red wall and a green column with a space between them, under a yellow slab. */
function yard() {
  const { project, block, storey } = begin('yard.ifc');
  const [ground, upper] = [storey('Ground', 0), storey('Upper', 3)];
  const wall = block('IfcWall', 'Red wall', ground, 0xdd2222, [0, 0, 0], [4, 0.8, 2.8]);
  const column = block('IfcColumn', 'Green column', ground, 0x22bb22, [6, 0, 0], [7, 1, 2.8]);
  const slab = block('IfcSlab', 'Yellow slab', upper, 0xdddd22, [0, 0, 0], [7, 3, 0.8]);
  const room = project.shape('SweptSolid', [project.shapes.box([4.3, 0, 0], [5.7, 1, 2.5])]);
  project.product('IfcSpace', 'Porch', {
    partOf: ground,
    shapes: [room],
    rest: [null, null, null, null],
  });
  project.add('IfcPresentationLayerAssignment', 'Posts', null, [column.shape], null);
  project.relate(
    'IfcRelAssignsToGroup',
    column.ref,
    null,
    project.rooted('IfcSystem', 'Frame', null),
  );
  project.properties(column.ref, 'Pset_ColumnCommon', { FireRating: '30' });
  project.properties(slab.ref, 'Notes', { [hostile.name]: hostile.formula });
  const letter = project.add(
    'IfcDocumentReference',
    hostile.address,
    'D1',
    hostile.name,
    null,
    null,
  );
  project.relate('IfcRelAssociatesDocument', slab.ref, letter);
  describeWall(project, wall.ref);
  return {
    project,
    ids: { wall: wall.ref.id, column: column.ref.id, slab: slab.ref.id, ground: ground.ref.id },
  };
}

function describeWall(project, wall) {
  const label = (text) => typed('IfcLabel', text);
  const length = (metres) => typed('IfcLengthMeasure', metres);
  const [brick, wool] = ['Brick', 'Wool'].map((name) =>
    project.material(name, 'test', { colour: 0xdd2222 }),
  );
  const common = project.propertySet('Pset_WallCommon', {
    FireRating: '60',
    ThermalTransmittance: typed('IfcThermalTransmittanceMeasure', 0.25),
  });
  const type = project.type('IfcWallType', 'Thick wall', {
    sets: [common],
    rest: [enumeration('SOLIDWALL')],
  });
  project.relate('IfcRelDefinesByType', wall, type);
  const layers = project.layerSet('Two leaves', [
    [brick, 0.6],
    [wool, 0.2],
  ]);
  const usage = project.add(
    'IfcMaterialLayerSetUsage',
    layers,
    enumeration('AXIS2'),
    enumeration('POSITIVE'),
    0,
    null,
  );
  project.relate('IfcRelAssociatesMaterial', wall, usage);
  project.quantities(wall, 'Qto_WallBaseQuantities', { Width: ['Length', 0.8] });
  const kinds = project.rooted('IfcPropertySet', 'Every kind', [
    project.add('IfcPropertyEnumeratedValue', 'Status', null, [label('New')], null),
    project.add('IfcPropertyBoundedValue', 'Span', null, length(5), length(3), null, null),
    project.add('IfcPropertyListValue', 'Coats', null, [label('Primer'), label('Gloss')], null),
    project.add(
      'IfcPropertyTableValue',
      'Sag',
      null,
      [length(7)],
      [length(0.007)],
      null,
      null,
      null,
      null,
    ),
    project.add('IfcPropertyReferenceValue', 'Facing', null, null, brick.ref),
    project.add(
      'IfcComplexProperty',
      'Finish',
      null,
      'Finish',
      project.singleValues({ Sheen: 'Matt' }),
    ),
  ]);
  project.relate('IfcRelDefinesByProperties', wall, kinds);
  const manual = project.add(
    'IfcDocumentReference',
    'https://example.invalid/manual',
    'M1',
    'Manual',
    null,
    null,
  );
  project.relate('IfcRelAssociatesDocument', wall, manual);
}

/** A magenta block in millimetres, whose map conversion puts it from 8 to 9 m east of the yard's origin. */
function annex() {
  const { project, block, storey } = begin('annex.ifc', 1008);
  block('IfcWall', 'Magenta wall', storey('Annex', 0), 0xdd22dd, [0, 0, 0], [1000, 1000, 2000]);
  const text = project.toString().replace('.LENGTHUNIT.,$,', '.LENGTHUNIT.,.MILLI.,');
  return text.replace(/1008\.,2000\.,30\./, '1008000.,2000000.,30000.');
}

/** The yard's wall and column, 5,000 km north of its origin. */
function farYard() {
  const { project, block, storey } = begin('far-yard.ifc');
  const ground = storey('Ground', 0);
  block('IfcWall', 'Red wall', ground, 0xdd2222, [0, 5e6, 0], [4, 5e6 + 0.8, 2.8]);
  block('IfcColumn', 'Green column', ground, 0x22bb22, [6, 5e6, 0], [7, 5e6 + 1, 2.8]);
  return project.toString();
}

/**
 * Two red walls and a round green column on yellow terrain, with a magenta wall on the storey above.
 * Exported again, it has other ids and the second wall has another GUID.
 */
function plot({ isExportedAgain = false } = {}) {
  const styled = (project, solid, colour) => [
    project.shape('SweptSolid', [project.styled(solid, project.style('Own', { colour }))]),
  ];
  const { project, block, storey } = begin('plot.ifc', 1000, (project) => {
    const shapes = styled(project, project.shapes.box([-30, -30, -0.5], [30, 30, -0.1]), 0xdddd22);
    return project.product('IfcSite', 'Terrain', { shapes, rest: Array(7).fill(null) });
  });
  const [ground, upper] = [storey('Ground', 0), storey('Upper', 3)];
  const walls = [
    block('IfcWall', 'West wall', ground, 0xdd2222, [0, 0, 0], [2, 0.5, 2.8]),
    block('IfcWall', 'East wall', ground, 0xdd2222, [3, 0, 0], [6, 0.5, 2.8]),
    block('IfcWall', 'Upper wall', upper, 0xdd22dd, [0, 0, 0], [6, 0.5, 2]),
  ];
  for (const [index, { ref }] of walls.entries()) {
    project.properties(ref, 'Pset_WallCommon', { FireRating: '60', Reference: `W${index}` });
    project.quantities(ref, 'Qto_WallBaseQuantities', { Length: ['Length', [2, 3, 6][index]] });
  }
  const round = styled(project, project.shapes.extrude(project.shapes.circle(0.5), 2.8), 0x22bb22);
  project.product('IfcColumn', 'Round column', {
    in: ground,
    frame: { at: [8, 0.25, 0] },
    shapes: round,
    rest: [null, null],
  });
  const text = project.toString();
  if (!isExportedAgain) return text;
  const changed = text.replace(/IFCWALL\('.{22}'(?=,.*'East wall')/, `IFCWALL('${'1'.repeat(22)}'`);
  return changed.replace(/#(\d+)/g, (_, id) => `#${Number(id) + 12}`);
}

/** One sound wall, and one whose profile is not in the file and whose direction is zero. */
function faulty() {
  const { project, block, storey } = begin('faulty.ifc');
  const ground = storey('Ground', 0);
  block('IfcWall', 'Sound wall', ground, 0xdd2222, [0, 0, 0], [4, 0.8, 2.8]);
  const solid = project.add(
    'IfcExtrudedAreaSolid',
    new Ref(99999),
    null,
    project.shapes.direction([0, 0, 0]),
    1,
  );
  project.product('IfcWall', 'Broken wall', {
    in: ground,
    shapes: [project.shape('SweptSolid', [solid])],
    rest: [null, null],
  });
  return project;
}

/** `count` elements in one storey. The first `drawn` are blocks, each of its own size. */
function crowd(count, drawn) {
  const { project, block, storey } = begin('crowd.ifc');
  const ground = storey('Ground', 0);
  for (let i = 0; i < count; i++) {
    const [x, y, name] = [i % 40, Math.floor(i / 40), `Item ${String(i).padStart(6, '0')}`];
    if (i < drawn)
      block('IfcColumn', name, ground, 0xdd2222, [x, y, 0], [x + 0.8, y + 0.8, 1 + i / 1000]);
    else
      project.relate(
        'IfcRelContainedInSpatialStructure',
        project.rooted('IfcColumn', name, null, null, null, null, null),
        ground.ref,
      );
  }
  return project;
}

/** A white wall with an image on it. */
export function papered(address) {
  const { project, storey } = begin('papered.ifc');
  const texture = project.add('IfcImageTexture', true, true, null, null, null, address);
  const sheet = project.shapes.mesh(
    [
      [0, 0, 0],
      [4, 0, 0],
      [4, 0, 3],
    ],
    [[0, 1, 2]],
    false,
  );
  const corners = project.add('IfcTextureVertexList', [
    [0, 0],
    [1, 0],
    [1, 1],
  ]);
  project.add('IfcIndexedTriangleTextureMap', [texture], sheet, corners, null);
  const shading = project.add('IfcSurfaceStyleShading', project.rgb(0xffffff), null);
  const style = project.add('IfcSurfaceStyle', null, enumeration('BOTH'), [
    shading,
    project.add('IfcSurfaceStyleWithTextures', [texture]),
  ]);
  const shape = project.shape('Tessellation', [project.styled(sheet, style)]);
  project.product('IfcWall', 'Papered wall', {
    in: storey('Ground', 0),
    shapes: [shape],
    rest: [null, null],
  });
  return project.toString();
}

export const { ids } = yard();

export const models = {
  'yard.ifc': () => yard().project.toString(),
  'annex.ifc': annex,
  'far-yard.ifc': farYard,
  'plot.ifc': () => plot(),
  'plot-exported-again.ifc': () => plot({ isExportedAgain: true }),
  'faulty.ifc': () => faulty().toString(),
  'blocks.ifc': () => crowd(1200, 1200).toString(),
  'crowd.ifc': () => crowd(100_000, 1).toString(),
};
