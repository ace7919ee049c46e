// All the tables together, for translators and for tests. The viewer never loads this.
import { english as appearance } from './appearance.js';
import { english as clash } from './clash.js';
import { english as compare } from './compare.js';
import { english as element } from './element.js';
import { english as failures } from './failures.js';
import { english as ids } from './ids.js';
import { english as panels } from './panels.js';
import { english as site } from './site.js';
import { english as table } from './table.js';
import type { Translation } from './template.js';
import { english as topics } from './topics.js';

export const tables: readonly Translation[] = [
  failures,
  element,
  appearance,
  panels,
  table,
  ids,
  compare,
  clash,
  topics,
  site,
];
