// usage: npm run samples
// Writes the generated models into assets/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, whenMain } from '../setup/shell.js';
import { bridge } from './bridge.js';
import { house, revisedHouse } from './house/house.js';
import { houseServices } from './house/services.js';
import type { StepFile } from './ifc/step.js';
import { road } from './road.js';
import { showcase } from './showcase/showcase.js';

export const samples: (() => StepFile)[] = [
  bridge,
  house,
  revisedHouse,
  houseServices,
  road,
  showcase,
];

whenMain(import.meta.url, () => {
  for (const sample of samples) {
    const file = sample();
    writeFileSync(join(root, 'assets', file.fileName), file.toString());
    console.log(`assets/${file.fileName}`);
  }
});
