// Small models for the diagrams. Each gives its text and the ids of the records that tests ask about.
import { enumeration, typed } from '../../../scripts/samples/ifc/step.js';
import { Scene } from '../render/scene.js';

const idsOf = (refs) =>
  Object.fromEntries(Object.entries(refs).map(([name, ref]) => [name, Number(ref.text.slice(1))]));

class Structure extends Scene {
  vertex = (at) => this.add('IfcVertexPoint', this.shapes.point(at));

  /** An item or an activity. `rest` are its attributes after Representation. */
  item(entity, name, topology, ...rest) {
    const shape =
      topology &&
      this.add('IfcTopologyRepresentation', this.context, 'Reference', null, [topology]);
    const definition = shape && this.add('IfcProductDefinitionShape', null, null, [shape]);
    return this.rooted(entity, name, null, null, definition, ...rest);
  }

  bar(kind, from, to) {
    const edge = this.add('IfcEdge', this.vertex(from), this.vertex(to));
    const axis = this.shapes.direction(from[2] === to[2] ? [0, 0, 1] : [-1, 0, 0]);
    return this.item('IfcStructuralCurveMember', kind, edge, enumeration(kind), axis);
  }

  /** `held` has a digit for each of the six ways of moving. */
  condition(held) {
    const flags = [...held].map((digit) => typed('IfcBoolean', digit === '1'));
    return this.add('IfcBoundaryNodeCondition', null, ...flags);
  }

  node(at, held) {
    const condition = held ? this.condition(held) : null;
    return this.item('IfcStructuralPointConnection', 'Node', this.vertex(at), condition, null);
  }

  act(entity, on, topology, load, axes, ...rest) {
    const activity = this.item(
      entity,
      'Load',
      topology,
      load,
      enumeration(`${axes}_COORDS`),
      ...rest,
    );
    this.rooted('IfcRelConnectsStructuralActivity', null, on, activity);
    return activity;
  }

  force = (...values) =>
    this.add('IfcStructuralLoadSingleForce', null, ...values, null, null, null);

  group(members, entity, name, ...rest) {
    const group = this.rooted(entity, name, null, ...rest);
    this.rooted('IfcRelAssignsToGroup', null, members, null, group);
    return group;
  }

  loadCase(name, members) {
    const kinds = ['LOAD_CASE', 'NOTDEFINED', 'NOTDEFINED'].map(enumeration);
    return this.group(members, 'IfcStructuralLoadCase', name, ...kinds, 1, null, null);
  }
}

/** In the XZ plane: a column, a hinged beam of 6 m at a height of 4 m, a strut, and a wall panel. */
export function frame() {
  const file = new Structure();
  const column = file.bar('RIGID_JOINED_MEMBER', [0, 0, 0], [0, 0, 4]);
  const beam = file.bar('RIGID_JOINED_MEMBER', [0, 0, 4], [6, 0, 4]);
  const strut = file.bar('COMPRESSION_MEMBER', [9, 0, 0], [6, 0, 4]);
  const corners = [
    [2, 0, 0],
    [5, 0, 0],
    [5, 0, 2],
    [2, 0, 2],
  ].map((at) => file.shapes.point(at));
  const bound = file.add('IfcFaceOuterBound', file.add('IfcPolyLoop', corners), true);
  const plane = file.add('IfcPlane', file.shapes.axes({ z: [0, -1, 0], x: [1, 0, 0] }));
  const face = file.add('IfcFaceSurface', [bound], plane, true);
  const panel = file.item(
    'IfcStructuralSurfaceMember',
    'Panel',
    face,
    enumeration('MEMBRANE_ELEMENT'),
    0.6,
  );
  const foot = file.node([0, 0, 0], '111111');
  file.node([9, 0, 0], '011000');
  const hinge = [file.node([6, 0, 4]), file.condition('111100'), null, null, null];
  file.rooted('IfcRelConnectsStructuralMember', null, beam, ...hinge);
  const profile = file.add(
    'IfcMaterialProfile',
    null,
    null,
    null,
    file.shapes.rectangle(0.3, 0.8),
    null,
    null,
  );
  file.rooted(
    'IfcRelAssociatesMaterial',
    null,
    [beam],
    file.add('IfcMaterialProfileSet', null, null, [profile], null),
  );

  const even = [null, null, enumeration('CONST')];
  const line = file.add('IfcStructuralLoadLinearForce', null, null, null, -5000, null, null, null);
  const snow = file.act('IfcStructuralCurveAction', beam, null, line, 'GLOBAL', ...even);
  const reaction = file.act(
    'IfcStructuralPointReaction',
    foot,
    null,
    file.force(0, 0, 15000),
    'GLOBAL',
  );
  const snowCase = file.loadCase('Snow', [snow]);
  file.group(
    [reaction],
    'IfcStructuralResultGroup',
    null,
    enumeration('NOTDEFINED'),
    snowCase,
    true,
  );
  // The strut's local Z is (-0.8, 0, -0.6).
  const gust = file.act(
    'IfcStructuralPointAction',
    strut,
    file.vertex([7.5, 0, 2]),
    file.force(0, 0, 1000),
    'LOCAL',
    null,
  );
  const pressure = file.add('IfcStructuralLoadPlanarForce', null, null, null, -800);
  const wind = file.act('IfcStructuralSurfaceAction', panel, null, pressure, 'LOCAL', ...even);
  file.loadCase('Wind', [gust, wind]);
  return { text: file.toString(), ids: idsOf({ column, beam, snow, gust, wind }) };
}

/**
 * In plan: two joined pipes along X and one apart, a room with three boundaries, and a straight alignment of 8 m.
 */
export function services() {
  const file = new Scene('IFC4X3_ADD2');
  const pipe = (name, x, y) => {
    const body = file.styled(
      file.shapes.box([x, y - 0.2, -0.2], [x + 2, y + 0.2, 0.2]),
      file.matt(0x999999),
    );
    const shapes = [file.shape('SweptSolid', [body])];
    const { ref } = file.product('IfcPipeSegment', name, { shapes, rest: [null, null] });
    const port = (along, flow) => {
      const frame = { at: [x + along, y, 0], z: [1, 0, 0], x: [0, 1, 0] };
      return file.product('IfcDistributionPort', flow, {
        frame,
        rest: [enumeration(flow), null, null],
      }).ref;
    };
    const ports = [port(0, 'SINK'), port(2, 'SOURCE')];
    file.rooted('IfcRelNests', null, ref, ports);
    return [ref, ...ports];
  };
  const [first, , outlet] = pipe('First', 0, 0);
  const [second, inlet] = pipe('Second', 2, 0);
  const [apart] = pipe('Apart', 5, 0);
  file.rooted('IfcRelConnectsPorts', null, outlet, inlet, null);

  const floor = file.shape('SweptSolid', [file.shapes.box([0, 0, 0], [6, 1, 1])]);
  const rest = [null, null, null, null];
  const room = file.product('IfcSpace', 'Room', {
    frame: { at: [0, 1, 0] },
    shapes: [floor],
    rest,
  }).ref;
  const boundary = (x, physical, side) => {
    const outline = file.shapes.polyline([
      [x, 0],
      [x + 2, 0],
      [x + 2, 1],
      [x, 1],
      [x, 0],
    ]);
    const surface = file.add(
      'IfcCurveBoundedPlane',
      file.add('IfcPlane', file.shapes.axes()),
      outline,
      [],
    );
    const geometry = file.add('IfcConnectionSurfaceGeometry', surface, null);
    return file.rooted(
      'IfcRelSpaceBoundary',
      null,
      room,
      null,
      geometry,
      enumeration(physical),
      enumeration(side),
    );
  };
  const external = boundary(0, 'PHYSICAL', 'EXTERNAL');
  boundary(2, 'PHYSICAL', 'INTERNAL');
  boundary(4, 'VIRTUAL', 'INTERNAL');

  const axis = file.shape(
    'Curve2D',
    [
      file.shapes.polyline([
        [0, -1.5],
        [8, -1.5],
      ]),
    ],
    'Axis',
  );
  file.product('IfcAlignment', 'Line', { shapes: [axis], rest: [null] });
  return { text: file.toString(), ids: idsOf({ first, second, apart, outlet, room, external }) };
}

/** In plan: a red arrow whose tip is at (3, 2), and an area from (4, 0) to (7, 3) that is tiled with blue boxes. */
export function symbols() {
  const file = new Scene('IFC2X3');
  const assigned = (style) => [file.add('IfcPresentationStyleAssignment', [style])];
  const symbol = (name, at, scale, colour) => {
    const target = file.add(
      'IfcCartesianTransformationOperator2D',
      null,
      null,
      file.shapes.point(at),
      scale,
    );
    const item = file.add(
      'IfcDefinedSymbol',
      file.add('IfcPreDefinedTerminatorSymbol', name),
      target,
    );
    const style = file.add('IfcSymbolStyle', null, file.rgb(colour));
    return file.add('IfcAnnotationSymbolOccurrence', item, assigned(style), null);
  };
  const step = (direction) => file.add('IfcVector', file.shapes.direction(direction), 1);
  const pattern = file.add('IfcTwoDirectionRepeatFactor', step([1, 0]), step([0, 1]));
  const tile = file.add(
    'IfcFillAreaStyleTileSymbolWithStyle',
    symbol('filled box', [0, 0], 2, 0x0000ff),
  );
  const fill = file.add('IfcFillAreaStyle', null, [
    file.add('IfcFillAreaStyleTiles', pattern, [tile], 1),
  ]);
  const outline = file.shapes.polyline([
    [4, 0],
    [7, 0],
    [7, 3],
    [4, 3],
    [4, 0],
  ]);
  const area = file.add('IfcAnnotationFillArea', outline, null);
  const tiled = file.add('IfcAnnotationFillAreaOccurrence', area, assigned(fill), null, null, null);
  file.note([symbol('filled arrow', [3, 2], 10, 0xff0000), tiled]);
  return { text: file.toString() };
}

/** Two survey points that are 2 km apart. The second is on a presentation layer. */
export function survey() {
  const file = new Scene();
  const mark = (name, point) => {
    const shapes = [file.shape('Point', [point], 'Annotation')];
    return file.product('IfcAnnotation', name, { shapes, rest: [] }).ref;
  };
  const east = file.shapes.point([2000, 0, 5]);
  file.add('IfcPresentationLayerAssignment', 'Pegs', null, [east], null);
  const ids = idsOf({ west: mark('West', file.shapes.point([0, 0, 0])), east: mark('East', east) });
  return { text: file.toString(), ids };
}
