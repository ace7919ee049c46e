// usage: npm start [-- --quick] [-- --port N]
// Installs what is missing, builds, and serves the site.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from './build.js';
import { serve } from './serve.js';
import { root, say, whenMain } from './setup/shell.js';

const usualPort = 8080;

whenMain(import.meta.url, async () => {
  const { values } = parseArgs({
    options: { quick: { type: 'boolean' }, port: { type: 'string' } },
  });
  await build({ quick: values.quick });
  const site = { '/': join(root, 'www/site-dist') };
  const port = values.port ?? process.env.PORT;
  const server = await (port
    ? serve(site, { port: Number(port) })
    : serve(site, { port: usualPort }).catch(() => serve(site)));
  say('Ready. Press Ctrl+C to stop.');
  console.log(`Oriel is at ${server.url}/`);
});
