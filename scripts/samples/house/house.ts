// A timber-clad house on a masonry base, with a garden wing, a terrace and an orchard.
import { Project } from '../ifc/project.js';
import { furniture } from './furniture.js';
import { garden } from './garden.js';
import { plans } from './plans.js';
import { Site } from './site.js';
import { structure } from './structure.js';

export function house(): Project {
  return built(new Site(new Project('house.ifc', 'Orchard House')));
}

/** The house after a round of changes. What stays of it keeps its GUID. */
export function revisedHouse(): Project {
  return built(new Site(new Project('house-revised.ifc', 'Orchard House', 'IFC4', house()), true));
}

function built(site: Site): Project {
  for (const build of [plans, structure, furniture, garden]) build(site);
  return site.project;
}
