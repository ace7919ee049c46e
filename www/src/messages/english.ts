// All the tables together, for translators and for tests. The viewer never loads this.
import { english as appearance } from './appearance.js';
import { english as element } from './element.js';
import { english as failures } from './failures.js';
import { english as panels } from './panels.js';
import { english as site } from './site.js';
import type { Translation } from './template.js';

export const tables: readonly Translation[] = [failures, element, appearance, panels, site];
