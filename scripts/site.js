// Writes the static site. Every address in it is relative, so it works from any folder of any server.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { commonOptions, dist } from './bundle.js';
import { root, whenMain } from './setup/shell.js';

const source = join(root, 'www/site');
const site = join(root, 'www/site-dist');

export async function buildSite() {
  rmSync(site, { recursive: true, force: true });
  copyFiles(dist, site, /(?<!headless)\.(js|wasm)$/);
  copyFiles(source, site, /\.(html|css|svg)$/);
  copyFiles(join(root, 'assets'), join(site, 'samples'), /\.(ifc|ifczip|png|jpg|ies|ldt)$/);
  writeFileSync(
    join(site, 'embed.html'),
    withExamples(readFileSync(join(source, 'embed.html'), 'utf8')),
  );
  await build({ ...commonOptions, entryPoints: ['www/site/site.ts'], format: 'esm', outdir: site });

  const names = readdirSync(site, { recursive: true, encoding: 'utf8' }).map((name) =>
    name.replaceAll('\\', '/'),
  );
  const files = names.filter((name) => statSync(join(site, name)).isFile()).sort();
  const hash = createHash('sha256');
  for (const file of files) hash.update(readFileSync(join(site, file)));
  const define = {
    siteFiles: JSON.stringify(files),
    siteVersion: JSON.stringify(hash.digest('hex').slice(0, 16)),
  };
  await build({ ...commonOptions, entryPoints: ['www/site/offline.ts'], outdir: site, define });
}

/**
 * @param {string} from
 * @param {string} to
 * @param {RegExp} pattern
 */
function copyFiles(from, to, pattern) {
  for (const name of readdirSync(from))
    if (pattern.test(name)) cpSync(join(from, name), join(to, name));
}

/**
 * Puts each example into the page twice, to run and to read, so that the two cannot differ.
 * @param {string} page
 */
function withExamples(page) {
  return page.replace(/<!-- example: ([\w-]+) -->/g, (_, name) => {
    const code = readFileSync(join(source, 'examples', `${name}.html`), 'utf8').trim();
    const text = code.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
    return `<div class="example"><div class="live">${code}</div><pre tabindex="0"><code>${text}</code></pre></div>`;
  });
}

whenMain(import.meta.url, buildSite);
