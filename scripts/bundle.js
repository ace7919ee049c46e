// Bundles www/src into www/dist: one flat folder, in which the scripts find their workers and wasm beside them.
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build, transform } from 'esbuild';
import { root, whenMain } from './setup/shell.js';
import { modules } from './wasm.js';

export const dist = join(root, 'www/dist');

/** @type {import('esbuild').Plugin} */
const styleSheetsAsText = {
  name: 'style-sheets-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(readFileSync(path, 'utf8'), { loader: 'css', minify: true });
      return { contents: code, loader: 'text' };
    });
  },
};

/** @type {import('esbuild').BuildOptions} */
export const commonOptions = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
};

export async function bundle() {
  rmSync(dist, { recursive: true, force: true });
  const options = { ...commonOptions, outdir: dist, plugins: [styleSheetsAsText] };
  await Promise.all([
    build({ ...options, entryPoints: ['www/src/oriel-viewer.ts'], format: 'esm', splitting: true }),
    build({
      ...options,
      entryPoints: ['www/src/headless.ts'],
      format: 'esm',
      external: ['node:*'],
      minify: false,
    }),
    // A worker imports nothing, so that a user's bundler can copy it as it would an image.
    build({
      ...options,
      entryPoints: ['www/src/engine/engine-worker.ts', 'www/src/engine/check-worker.ts'],
      format: 'iife',
      define: { 'import.meta.url': 'self.location.href' },
    }),
  ]);
  for (const name of Object.keys(modules)) {
    copyFileSync(join(root, 'www/wasm', name, `${name}_bg.wasm`), join(dist, `${name}_bg.wasm`));
  }
}

whenMain(import.meta.url, bundle);
