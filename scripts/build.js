// usage: npm run build [-- --quick]
// Builds the package into www/dist and the static site into www/site-dist.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { noticesFile, packageNotices } from './notices.js';
import { ensurePackages } from './setup/packages.js';
import { checkRust } from './setup/rust.js';
import { root, say, whenMain } from './setup/shell.js';
import { buildWasm } from './wasm.js';

/** @typedef {{ quick?: boolean }} Options `quick` leaves out link-time optimisation. */

/** @param {Options} [options] */
export async function buildPackage({ quick = false } = {}) {
  checkRust();
  await buildWasm({ quick });
  await ensurePackages();
  say('Bundling the package into www/dist');
  // Imported late, since they need npm packages that may only just have been installed.
  await (await import('./bundle.js')).bundle();
  (await import('./describe.js')).describePackage();
  writeFileSync(join(root, 'www/dist', noticesFile), packageNotices());
}

/** @param {Options} [options] */
export async function build(options) {
  await buildPackage(options);
  say('Writing the site into www/site-dist');
  await (await import('./site.js')).buildSite();
}

whenMain(import.meta.url, () => build({ quick: process.argv.includes('--quick') }));
