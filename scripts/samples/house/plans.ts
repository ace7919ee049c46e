// The two floor plans: walls and rooms.
import type { Product } from '../ifc/project.js';
import type { Vec2 } from '../ifc/shapes.js';
import { enumeration } from '../ifc/step.js';
import type { Opening } from './joinery.js';
import { type Site, size } from './site.js';
import { Walls } from './walls.js';

const window = (at: number, width: number, sill: number, height: number, panes = 1): Opening => {
  return { kind: 'window', at, width, sill, height, panes };
};
const slider = (at: number, width: number, panes: number): Opening => {
  return { kind: 'sliding door', at, width, height: 2.5, panes };
};
const door = (at: number): Opening => ({ kind: 'door', at, width: 0.9, height: 2.1 });

export function plans(site: Site): void {
  const { render, insulation, block, plaster, larch, spruce } = site.materials;
  const walls = new Walls(site);
  // prettier-ignore
  const masonry = walls.type('Rendered masonry 350', [[render, 0.02], [insulation, 0.14], [block, 0.175], [plaster, 0.015]], '90', 0.18);
  // prettier-ignore
  const timber = walls.type('Clad timber 350', [[larch, 0.025], [insulation, 0.225], [spruce, 0.1]], '60', 0.15);
  // prettier-ignore
  const partition = walls.type('Partition 120', [[plaster, 0.025], [insulation, 0.07], [plaster, 0.025]], site.isRevised ? '60' : '30');

  const below = (name: string, from: Vec2, to: Vec2, ...openings: Opening[]) =>
    walls.add(name, site.ground, masonry, { from, to, height: size.storey, openings });
  below(
    'South wall',
    [0, 0],
    [14, 0],
    { kind: 'passage', at: 1.2, width: 2.6, height: 2.5 },
    slider(6.4, 6.6, 4),
  );
  below('East wall', [14, 0.35], [14, 6.65], window(1.35, 3.6, 0.45, 2.05, 2));
  const entrance: Opening = { kind: 'entrance door', at: 10.1, width: 1.1, height: 2.4 };
  below(
    'North wall',
    [14, 7],
    [0, 7],
    window(0.9, 2.8, 1.1, 1, 2),
    entrance,
    window(12.3, 0.8, 1.4, 1),
  );
  below('West wall', [0, 6.65], [0, 0.35], window(3.9, 1.8, 0.9, 1.6, 2));
  below('Wing, west wall', [0, 0], [0, -5.65], window(1.4, 2.8, 1.5, 1, 2));
  below('Wing, south wall', [0, -6], [5.5, -6], window(0.95, 3.6, 0.45, 2.05, 2));
  below('Wing, east wall', [5.5, -5.65], [5.5, 0], slider(0.9, 3.9, 3));

  const above = (name: string, from: Vec2, to: Vec2, ...openings: Opening[]) => {
    walls.add(name, site.upper, timber, { from, to, openings });
    walls.clad(
      `${name}, battens`,
      site.upper,
      { from, to, openings },
      from[0] === to[0] ? size.wall : 0,
    );
  };
  const tall = (at: number) => window(at, 1.2, 0.5, 1.6);
  const southWindows = [tall(1.8), window(6.4, 2.6, 0.5, 1.6, 2), tall(11.8)];
  if (site.isRevised) southWindows.push(window(3.7, 0.8, 0.5, 1.6));
  above('Upper south wall', [0, 0], [14, 0], ...southWindows);
  above('East gable', [14, 0.35], [14, 6.65], window(1.35, 3.6, 0.3, 2.8, 2));
  above('Upper north wall', [14, 7], [0, 7], window(4.6, 4.4, 1.1, 1, 4), tall(11));
  above('West gable', [0, 6.65], [0, 0.35], tall(3.3));

  const height = size.storey - size.slab;
  if (!site.isRevised) {
    walls.add('Hall partition', site.ground, partition, {
      from: [4.52, 0.35],
      to: [4.52, 3.6],
      height,
    });
  }
  walls.add('Bathroom, south', site.ground, partition, {
    from: [0.35, 3.6],
    to: [2.52, 3.6],
    height,
  });
  walls.add('Bathroom, east', site.ground, partition, {
    from: [2.52, 3.72],
    to: [2.52, 6.65],
    height,
    openings: [door(0.4)],
  });
  walls.add('Landing partition', site.upper, partition, {
    from: [0.35, 4.4],
    to: [10.4, 4.4],
    openings: [door(2.9), door(5)],
  });
  const study = studyWestSide(site);
  walls.add('Bedroom partition', site.upper, partition, { from: [study, 0.35], to: [study, 4.4] });
  walls.add('Main bedroom partition', site.upper, partition, {
    from: [10.52, 0.35],
    to: [10.52, 6.65],
    openings: [door(4.3)],
  });

  rooms(site);
}

/** The revision gives the bedroom some of the study. */
function studyWestSide(site: Site): number {
  return site.isRevised ? 5.12 : 4.52;
}

function rooms(site: Site): void {
  const study = studyWestSide(site);
  room(site, site.ground, '0.1', 'Hall', [2.52, 3.6], [4.52, 6.65]);
  room(site, site.ground, '0.2', 'Bathroom', [0.35, 3.72], [2.4, 6.65]);
  room(site, site.ground, '0.3', 'Library', [0.35, 0.35], [4.4, 3.6]);
  room(site, site.ground, '0.4', 'Kitchen and dining', [4.52, 0.35], [13.65, 6.65]);
  room(site, site.ground, '0.5', 'Living room', [0.35, -5.65], [5.15, 0]);
  room(site, site.upper, '1.1', 'Landing', [0.35, 4.52], [10.4, 6.65]);
  room(site, site.upper, '1.2', 'Bedroom', [0.35, 0.35], [study - 0.12, 4.4]);
  room(site, site.upper, '1.3', 'Study', [study, 0.35], [10.4, 4.4]);
  room(site, site.upper, '1.4', 'Main bedroom', [10.52, 0.35], [13.65, 6.65]);
}

function room(
  site: Site,
  storey: Product,
  number: string,
  name: string,
  from: Vec2,
  to: Vec2,
): void {
  const { project, shapes } = site;
  const height = 2.7;
  const area = (to[0] - from[0]) * (to[1] - from[1]);
  const space = project.product('IfcSpace', number, {
    partOf: storey,
    shapes: [project.shape('SweptSolid', [shapes.box([...from, 0], [...to, height])])],
    rest: [name, enumeration('ELEMENT'), enumeration('SPACE'), null],
  });
  project.properties(space.ref, 'Pset_SpaceCommon', { Reference: number, IsExternal: false });
  project.quantities(space.ref, 'Qto_SpaceBaseQuantities', {
    Height: ['Length', height],
    NetFloorArea: ['Area', area],
    NetVolume: ['Volume', area * height],
  });
}
