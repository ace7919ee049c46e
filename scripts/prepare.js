// npm runs this when it packs the package or installs it from a git URL, and both need it built. It also runs it
// after a plain `npm install` in the checkout, which does not.
import { relative, resolve } from 'node:path';
import { buildPackage } from './build.js';
import { root, whenMain } from './setup/shell.js';

whenMain(import.meta.url, async () => {
  // Before version 11, `npm pack` runs this script even when it is told to run none.
  if (process.env.npm_config_ignore_scripts === 'true') return;
  const packs = ['pack', 'publish'].includes(process.env.npm_command ?? '');
  const startedHere = relative(root, resolve(process.env.npm_config_local_prefix ?? root)) === '';
  if (packs || !startedHere) await buildPackage();
});
