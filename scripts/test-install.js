// usage: npm run test:install
// Installs the package and the command from this repository's git URL, as a user would, and uses each. Both build
// the last commit from nothing, which is why this is not a part of `npm test`.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serve } from './serve.js';
import { ensureChromium, launchChromium } from './setup/browser.js';
import { ensurePackages } from './setup/packages.js';
import { output, root, say, whenMain } from './setup/shell.js';

const folder = mkdtempSync(join(tmpdir(), 'oriel-install-'));
const repository = pathToFileURL(root).href.replace(/\/$/, '');
const commit = output('git', ['rev-parse', 'HEAD']) ?? '';

/**
 * @param {string} program
 * @param {string[]} args
 */
function runOutside(program, ...args) {
  // npm describes the script that it runs in these, and a user's shell has none of them.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_)|^npm_config_local_prefix$/.test(name),
    ),
  );
  return execFileSync(program, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

async function installPackage() {
  say('npm install, from the git URL');
  writeFileSync(join(folder, 'package.json'), '{ "name": "app", "private": true }');
  runOutside('npm', 'install', '--no-audit', '--no-fund', `git+${repository}#${commit}`);
  const script =
    '<script type="module" src="node_modules/oriel-viewer/www/dist/oriel-viewer.js"></script>';
  writeFileSync(
    join(folder, 'index.html'),
    `<!doctype html>${script}<oriel-viewer></oriel-viewer>`,
  );

  const [server, browser] = await Promise.all([serve({ '/': folder }), launchChromium()]);
  try {
    const page = await browser.newPage({ viewport: { width: 500, height: 420 } });
    await page.goto(server.url);
    const colours = await page.evaluate(`(async () => {
      const viewer = document.querySelector('oriel-viewer');
      await viewer.load('house.ifc');
      const context = new OffscreenCanvas(480, 400).getContext('2d');
      context.drawImage(await createImageBitmap(await viewer.screenshot()), 0, 0);
      return new Set(new Uint32Array(context.getImageData(0, 0, 480, 400).data.buffer)).size;
    })()`);
    assert.ok(colours > 500, `the picture has only ${colours} colours`);
  } finally {
    await browser.close();
    server.close();
  }
}

function installCommand() {
  say('cargo install, from the git URL');
  runOutside(
    'cargo',
    'install',
    '--git',
    repository,
    '--rev',
    commit,
    '--locked',
    '--root',
    folder,
    'oriel-cli',
  );
  const lines = runOutside(join(folder, 'bin/oriel'), 'measure', 'house.ifc').trim().split('\n');
  const slab = lines.map((line) => JSON.parse(line)).find(({ name }) => name === 'Ground slab');
  assert.ok(Math.abs(slab.volume - 14 * 7 * 0.15) < 1e-3, JSON.stringify(slab));
}

whenMain(import.meta.url, async () => {
  await ensurePackages();
  await ensureChromium();
  copyFileSync(join(root, 'assets/house.ifc'), join(folder, 'house.ifc'));
  try {
    await installPackage();
    installCommand();
    say('Both install from git, and work.');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
