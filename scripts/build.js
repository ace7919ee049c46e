// usage: npm run build [-- --quick]
// Builds the package into www/dist and the static site into www/site-dist.
import { ensurePackages } from './setup/packages.js';
import { say, whenMain } from './setup/shell.js';
import { buildWasm } from './wasm.js';

/** @param {{ quick?: boolean }} [options] `quick` leaves out link-time optimisation */
export async function build({ quick = false } = {}) {
  ensurePackages();
  buildWasm({ quick });
  // These import npm packages, which may only just have been installed.
  const { bundle } = await import('./bundle.js');
  const { describePackage } = await import('./describe.js');
  const { buildSite } = await import('./site.js');
  say('Bundling the package into www/dist');
  await bundle();
  describePackage();
  say('Writing the site into www/site-dist');
  await buildSite();
}

whenMain(import.meta.url, () => build({ quick: process.argv.includes('--quick') }));
