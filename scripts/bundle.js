// Bundles www/src into www/dist: one flat folder, in which the scripts find their workers and wasm beside them.
//
// Only the two entries have fixed names. Every other file has a hash of its content in its name, so
// neither a deployment nor a cache can give a page the files of two versions.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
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
  sourcemap: true,
  target: 'es2022',
  logLevel: 'warning',
};

export async function bundle() {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  /** The hashed name of each wasm module and worker, by its plain name. @type {Map<string, string>} */
  const names = new Map();
  const options = {
    ...commonOptions,
    outdir: dist,
    plugins: [styleSheetsAsText, useHashedNames(names)],
  };

  for (const module of modules) {
    const name = `${module}_bg.wasm`;
    names.set(name, writeHashed(dist, name, readFileSync(join(root, 'www/wasm', module, name))));
  }
  // A worker imports nothing, so that a user's bundler can copy it as it would an image.
  const { metafile } = await build({
    ...options,
    entryPoints: workerSources(),
    entryNames: '[name]-[hash]',
    format: 'iife',
    define: { 'import.meta.url': 'self.location.href' },
    metafile: true,
  });
  for (const name of entryFiles(metafile)) names.set(plainName(name), name);

  await Promise.all([
    build({ ...options, entryPoints: ['www/src/oriel-viewer.ts'], format: 'esm', splitting: true }),
    build({
      ...options,
      entryPoints: ['www/src/headless.ts'],
      format: 'esm',
      external: ['node:*'],
      minify: false,
    }),
  ]);
}

/** Every `*-worker.ts` in www/src is the entry of a worker. */
function workerSources() {
  const folder = join(root, 'www/src');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('-worker.ts')).map((name) => join(folder, name));
}

/**
 * The names of the files that a build wrote for its entry points.
 * @param {import('esbuild').Metafile} metafile
 */
export function entryFiles({ outputs }) {
  const paths = Object.keys(outputs).filter((path) => outputs[path]?.entryPoint);
  return paths.map((path) => path.slice(path.lastIndexOf('/') + 1));
}

/**
 * Writes a file under a name like esbuild's, such as `engine_bg-0123ABCD.wasm`, and returns that name.
 * @param {string} folder
 * @param {string} name
 * @param {Buffer} content
 */
export function writeHashed(folder, name, content) {
  const hash = createHash('sha256').update(content).digest('hex').slice(0, 8).toUpperCase();
  const extension = extname(name);
  const hashed = `${name.slice(0, -extension.length)}-${hash}${extension}`;
  writeFileSync(join(folder, hashed), content);
  return hashed;
}

/**
 * A file's name without its hash.
 * @param {string} name
 */
export function plainName(name) {
  return name.replace(/-[A-Z\d]{8}(?=\.\w+$)/, '');
}

/**
 * Puts the hashed names into each `new URL('./file', import.meta.url)`. That form stays a literal, so
 * Vite and webpack still find the files.
 * @param {Map<string, string>} names
 * @returns {import('esbuild').Plugin}
 */
function useHashedNames(names) {
  const reference = /new URL\('(?:\.\/)?([\w.-]+)', import\.meta\.url\)/g;
  return {
    name: 'use-hashed-names',
    setup(bundler) {
      bundler.onLoad({ filter: /[\\/]www[\\/](src|wasm)[\\/].*\.[jt]s$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(reference, (whole, name) =>
          names.has(name) ? `new URL('./${names.get(name)}', import.meta.url)` : whole,
        ),
        loader: path.endsWith('.ts') ? 'ts' : 'js',
      }));
    },
  };
}

whenMain(import.meta.url, bundle);
