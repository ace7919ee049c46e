// Oriel in Korean. docs/languages.md lists the terms that it keeps to.
import type { Translation } from '../template.js';
import { appearance } from './appearance.js';
import { chooser } from './chooser.js';
import { clash } from './clash.js';
import { compare } from './compare.js';
import { diagrams } from './diagrams.js';
import { drawing } from './drawing.js';
import { element } from './element.js';
import { engineFaults } from './engine-faults.js';
import { engineIds } from './engine-ids.js';
import { engineLabels } from './engine-labels.js';
import { engine } from './engine.js';
import { failures } from './failures.js';
import { ids } from './ids.js';
import { light } from './light.js';
import { panels } from './panels.js';
import { site } from './site.js';
import { table } from './table.js';
import { topics } from './topics.js';

export const translation: Translation = {
  ...failures,
  ...element,
  ...appearance,
  ...panels,
  ...chooser,
  ...light,
  ...table,
  ...ids,
  ...compare,
  ...clash,
  ...diagrams,
  ...drawing,
  ...topics,
  ...site,
  ...engine,
  ...engineFaults,
  ...engineIds,
  ...engineLabels,
};
