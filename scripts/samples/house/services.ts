// The ventilation, plumbing, heating and wiring of the house, as another office might send them. Some
// of it collides with the house or with itself, on purpose.
import { type Material, type Product, Project } from '../ifc/project.js';
import type { Vec3 } from '../ifc/shapes.js';
import { enumeration, type Ref } from '../ifc/step.js';
import { Site } from './site.js';

const pipeWall = 0.001;

/** The elements of one distribution system, which all have one material. */
class System {
  readonly #ref: Ref;

  constructor(
    private readonly site: Site,
    name: string,
    kind: string,
    private readonly material: Material,
  ) {
    this.#ref = site.project.rooted('IfcDistributionSystem', name, null, null, enumeration(kind));
  }

  box(entity: string, kind: string, name: string, storey: Product, from: Vec3, to: Vec3): void {
    this.#add(entity, kind, name, storey, this.site.shapes.box(from, to));
  }

  duct(name: string, from: Vec3, to: Vec3): void {
    this.box('IfcDuctSegment', 'RIGIDSEGMENT', name, this.site.ground, from, to);
  }

  /** A straight, hollow pipe on the ground floor. */
  pipe(name: string, diameter: number, from: Vec3, to: Vec3): void {
    const { project, shapes, ground } = this.site;
    const area = enumeration('AREA');
    const ring = project.share(
      'IfcCircleHollowProfileDef',
      area,
      null,
      null,
      diameter / 2,
      pipeWall,
    );
    const along: Vec3 = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
    const across: Vec3 = along[2] === 0 ? [0, 0, 1] : [1, 0, 0];
    const solid = shapes.extrude(ring, Math.hypot(...along), { at: from, z: along, x: across });
    this.#add('IfcPipeSegment', 'RIGIDSEGMENT', name, ground, solid);
  }

  #add(entity: string, kind: string, name: string, storey: Product, solid: Ref): void {
    const { site, material } = this;
    const body = site.solids([material, solid]);
    const { ref } = site.part(entity, name, body, { in: storey, material, kind });
    site.project.relate('IfcRelAssignsToGroup', ref, null, this.#ref);
  }
}

export function houseServices(): Project {
  const site = new Site(new Project('house-services.ifc', 'Orchard House, services'));
  for (const build of [ventilation, plumbing, heating, wiring]) build(site);
  return site.project;
}

function ventilation(site: Site): void {
  const sheet = site.project.material('Galvanised steel', 'steel', { colour: 0xb4bcc2 });
  const air = new System(site, 'Supply air', 'VENTILATION', sheet);
  air.box(
    'IfcUnitaryEquipment',
    'AIRHANDLER',
    'Air handler',
    site.ground,
    [0.5, 1.6, 2.1],
    [1.4, 2.4, 2.7],
  );
  // No hole has been cut for it in the hall's partition.
  air.duct('Main duct', [1.4, 1.85, 2.5], [12.6, 2.15, 2.68]);
  // This one goes through the passage to the wing, and clears it.
  air.duct('Drop to the wing', [2.4, 1.9, 2.3], [2.6, 2.1, 2.5]);
  air.duct('Duct to the wing', [2.4, -4, 2.3], [2.6, 1.9, 2.45]);
  // This one rises 30 mm into the upper floor.
  air.duct('Kitchen duct', [11.6, 2.15, 2.52], [11.8, 5.5, 2.78]);
  for (const [room, x, y, z] of [
    ['Living room', 2.5, -3.8, 2.3],
    ['Dining', 8, 2, 2.5],
    ['Kitchen', 11.7, 5.3, 2.52],
  ] as const) {
    const name = `${room} diffuser`;
    air.box(
      'IfcAirTerminal',
      'DIFFUSER',
      name,
      site.ground,
      [x - 0.15, y - 0.15, z - 0.05],
      [x + 0.15, y + 0.15, z],
    );
  }
}

function plumbing(site: Site): void {
  const { project } = site;
  const copper = project.material('Copper', 'metal', { colour: 0xc8794a });
  const water = new System(site, 'Cold water', 'DOMESTICCOLDWATER', copper);
  water.pipe('Rising main', 0.028, [3.2, 3.2, 0], [3.2, 3.2, 2.586]);
  // It runs through the kitchen's duct.
  water.pipe('Kitchen supply', 0.028, [4.6, 3.2, 2.6], [13.2, 3.2, 2.6]);
  water.pipe('Library supply', 0.028, [3.186, 3.2, 2.6], [4.35, 3.2, 2.6]);
  const plastic = project.material('Polypropylene', 'plastic', { colour: 0x5d6670 });
  const waste = new System(site, 'Waste water', 'WASTEWATER', plastic);
  waste.pipe('Soil stack', 0.11, [0.6, 6.3, 0], [0.6, 6.3, 4.2]);
}

function heating(site: Site): void {
  const enamel = site.project.material('Enamelled steel', 'steel', { colour: 0xf4f4f0 });
  const heat = new System(site, 'Heating', 'HEATING', enamel);
  const radiator = (name: string, storey: Product, [x, y]: readonly [number, number]) =>
    heat.box('IfcSpaceHeater', 'RADIATOR', name, storey, [x, y, 0.1], [x + 1.2, y + 0.08, 0.42]);
  radiator('Living room radiator', site.ground, [2.1, -5.62]);
  radiator('Bedroom radiator', site.upper, [2.8, 0.38]);
  // It has been placed twice.
  radiator('Bedroom radiator', site.upper, [2.8, 0.38]);
  // It is sunk 15 mm into the wall.
  radiator('Main bedroom radiator', site.upper, [11.8, 0.335]);
  heat.box(
    'IfcUnitaryEquipment',
    'SPLITSYSTEM',
    'Heat pump',
    site.garden,
    [14.4, 5, -0.15],
    [14.9, 6.1, 0.75],
  );
}

function wiring(site: Site): void {
  const plastic = site.project.material('Polycarbonate', 'plastic', { colour: 0xe8a33d });
  const power = new System(site, 'Power', 'ELECTRICAL', plastic);
  // It is buried in the wall, where nobody can reach it.
  power.box(
    'IfcJunctionBox',
    'POWER',
    'Junction box',
    site.ground,
    [5.6, 0.2, 1.1],
    [5.7, 0.28, 1.2],
  );
}
