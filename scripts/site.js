// Writes the static site. Every address in it is relative, so it works from any folder of any server.
import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { commonOptions, dist, entryFiles, writeHashed } from './bundle.js';
import { root, whenMain } from './setup/shell.js';

const source = join(root, 'www/site');
const site = join(root, 'www/site-dist');

export async function buildSite() {
  rmSync(site, { recursive: true, force: true });
  copyFiles(dist, site, /^(?!headless).*\.(js|wasm|map|txt)$/);
  copyFiles(source, site, /\.(svg|png|webmanifest)$/);
  copyFiles(join(root, 'assets'), join(site, 'samples'), /\.(ifc|ifczip|ids|png|jpg|ies|ldt)$/);
  const { metafile } = await build({
    ...commonOptions,
    entryPoints: ['www/site/site.ts'],
    entryNames: '[name]-[hash]',
    format: 'esm',
    outdir: site,
    metafile: true,
  });
  const [siteScript = ''] = entryFiles(metafile);
  writePages({
    'site.js': siteScript,
    'site.css': writeHashed(site, 'site.css', readFileSync(join(source, 'site.css'))),
    // The plain name stays too, for the examples and for other people's pages.
    'oriel-viewer.js': writeHashed(
      site,
      'oriel-viewer.js',
      readFileSync(join(dist, 'oriel-viewer.js')),
    ),
  });
  await buildServiceWorker(siteScript);
}

/**
 * Writes the pages, which name their scripts and styles by hash so that they get their own version's.
 * @param {Record<string, string>} hashedNames
 */
function writePages(hashedNames) {
  for (const name of readdirSync(source).filter((name) => name.endsWith('.html'))) {
    let page = readFileSync(join(source, name), 'utf8');
    for (const [plain, hashed] of Object.entries(hashedNames))
      page = page.replaceAll(`"${plain}"`, `"${hashed}"`);
    writeFileSync(join(site, name), withExamples(page));
  }
}

/** @param {string} siteScript */
async function buildServiceWorker(siteScript) {
  const files = readdirSync(site, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => statSync(join(site, name)).isFile() && !name.endsWith('.map'))
    .sort();
  const hash = createHash('sha256');
  for (const file of files) hash.update(readFileSync(join(site, file)));
  const define = {
    siteFiles: JSON.stringify(files),
    siteVersion: JSON.stringify(hash.digest('hex').slice(0, 16)),
    siteScript: JSON.stringify(siteScript),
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
