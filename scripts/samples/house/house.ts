// A timber-clad house on a masonry base, with a garden wing, a terrace and an orchard.
import type { Project } from '../ifc/project.js';
import { furniture } from './furniture.js';
import { garden } from './garden.js';
import { plans } from './plans.js';
import { Site } from './site.js';
import { structure } from './structure.js';

export function house(): Project {
  const site = new Site();
  for (const build of [plans, structure, furniture, garden]) build(site);
  return site.project;
}
