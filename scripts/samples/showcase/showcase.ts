// A garden pavilion by night, lit only by its own lights.
import { Project } from '../ifc/project.js';
import { enumeration } from '../ifc/step.js';
import { furniture } from './furniture.js';
import { lighting } from './lighting.js';
import { Room } from './room.js';
import { shell } from './shell.js';

export function showcase(): Project {
  const file = new Project('showcase.ifc', 'Pavilion by night');
  const whole = [null, enumeration('ELEMENT')];
  const site = file.product('IfcSite', 'Garden', {
    rest: [...whole, null, null, null, null, null],
  });
  file.aggregate(file.root, site.ref);
  const building = file.product('IfcBuilding', 'Pavilion', {
    partOf: site,
    rest: [...whole, null, null, null],
  });
  const room = new Room(
    file,
    file.product('IfcBuildingStorey', 'Ground floor', { partOf: building, rest: [...whole, 0] }),
  );
  for (const add of [shell, furniture, lighting]) add(room);
  return file;
}
