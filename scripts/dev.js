// usage: npm run dev [-- --port N]
// Serves the site, and builds it again with the quick profile whenever a source file changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from './build.js';
import { serve } from './serve.js';
import { root, say, whenMain } from './setup/shell.js';

const watched = ['crate', 'shaders', 'assets', 'www/src', 'www/site'];
/** The first of these does nothing for a module whose sources have not changed. */
const steps = [['scripts/wasm.js', '--quick'], ['scripts/bundle.js'], ['scripts/site.js']];
/** An editor saves in several steps, and a checkout changes many files. */
const quietMilliseconds = 200;

let isBuilding = false;
let isStale = false;

async function rebuild() {
  isStale = true;
  if (isBuilding) return;
  isBuilding = true;
  while (isStale) {
    isStale = false;
    say((await runSteps()) ? 'Built. Reload the page.' : 'The build failed. Waiting for a change.');
  }
  isBuilding = false;
}

/** Each runs in a process of its own, so that the server answers meanwhile. */
async function runSteps() {
  for (const args of steps) {
    const child = spawn(process.execPath, args, { cwd: root, stdio: 'inherit' });
    const [status] = await once(child, 'exit');
    if (status !== 0) return false;
  }
  return true;
}

/**
 * Without its service worker, the site has no offline copy that could hide a new build.
 * @type {import('./serve.js').Route}
 */
function withoutOfflineCopy(request, response) {
  if (request.url !== '/offline.js') return false;
  response.writeHead(404).end();
  return true;
}

whenMain(import.meta.url, async () => {
  // Another port than `npm start` has, whose service worker would answer for this one.
  const { values } = parseArgs({ options: { port: { type: 'string', default: '8081' } } });
  await build({ quick: true });
  const options = { port: Number(values.port), route: withoutOfflineCopy };
  const server = await serve({ '/': join(root, 'www/site-dist') }, options);
  /** @type {NodeJS.Timeout | undefined} */
  let timer;
  for (const folder of watched) {
    watch(join(root, folder), { recursive: true }, () => {
      clearTimeout(timer);
      timer = setTimeout(() => void rebuild(), quietMilliseconds);
    });
  }
  say(`Watching ${watched.join(', ')}. Press Ctrl+C to stop.`);
  console.log(`Oriel is at ${server.url}/`);
});
