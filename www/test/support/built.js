import { readdirSync } from 'node:fs';
import { dist, plainName } from '../../../scripts/bundle.js';

/** The name, with its hash, that a file such as `engine-worker.js` has in www/dist. */
export function builtName(name) {
  return readdirSync(dist).find((built) => plainName(built) === name);
}
