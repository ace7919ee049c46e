// All the tables together, for translators and for tests. The viewer never loads this.
import { english as appearance } from './appearance.js';
import { english as chooser } from './chooser.js';
import { english as clash } from './clash.js';
import { english as compare } from './compare.js';
import { english as diagrams } from './diagrams.js';
import { english as drawing } from './drawing.js';
import { english as element } from './element.js';
import { english as engine } from './engine.js';
import { english as engineFaults } from './engine-faults.js';
import { english as engineIds } from './engine-ids.js';
import { english as engineLabels } from './engine-labels.js';
import { english as failures } from './failures.js';
import { english as ids } from './ids.js';
import { english as light } from './light.js';
import { english as panels } from './panels.js';
import { english as site } from './site.js';
import { english as table } from './table.js';
import type { Translation } from './template.js';
import { english as topics } from './topics.js';

/** What the engine says. Its Rust sources decide these codes and their arguments. */
export const engineTables: readonly Translation[] = [engine, engineFaults, engineIds, engineLabels];

export const tables: readonly Translation[] = [
  failures,
  element,
  appearance,
  panels,
  chooser,
  light,
  table,
  ids,
  compare,
  clash,
  diagrams,
  drawing,
  topics,
  site,
  ...engineTables,
];
