// usage: npm run wasm -- [--quick] [engine] [analysis] [code-page] [light] [view-webgpu] [view-webgl]
// Builds the named modules (all, if none is named) into www/wasm, and skips those that are up to date.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensurePackages } from './setup/packages.js';
import { ensureWasmTools, wasmTarget } from './setup/rust.js';
import { output, root, run, say, whenMain } from './setup/shell.js';

/**
 * The features of `crate/wasm` that each module is built with.
 * @type {Record<string, string>}
 */
export const modules = {
  engine: 'engine',
  analysis: 'analysis',
  'code-page': 'code-page',
  light: 'light',
  'view-webgpu': 'view',
  'view-webgl': 'view,webgl',
};

const fullProfile = 'wasm';

/**
 * What a module was last built from.
 * @typedef {{ profile: string, sources: string[], digest: string }} Stamp
 */

/** @param {{ names?: string[], quick?: boolean }} [options] */
export function buildWasm({ names = [], quick = false } = {}) {
  for (const name of names.length > 0 ? names : Object.keys(modules)) {
    const features = modules[name];
    if (!features)
      throw new Error(
        `There is no wasm module "${name}". There are: ${Object.keys(modules).join(', ')}.`,
      );
    const stamp = readStamp(name);
    const goodEnough = stamp && (quick || stamp.profile === fullProfile);
    if (goodEnough && stamp.digest === digest(stamp.sources)) continue;
    build(name, features, quick ? 'quick' : fullProfile);
  }
}

/**
 * @param {string} name
 * @returns {Stamp | undefined}
 */
export function readStamp(name) {
  return existsSync(stampPath(name))
    ? JSON.parse(readFileSync(stampPath(name), 'utf8'))
    : undefined;
}

/**
 * @param {string} name
 * @param {string} features
 * @param {string} profile
 */
function build(name, features, profile) {
  ensureWasmTools();
  say(`Building ${name}.wasm (${profile} profile)`);
  rmSync(stampPath(name), { force: true });
  const pack = [
    'build',
    'crate/wasm',
    '--target',
    'web',
    '--mode',
    'no-install',
    '--no-opt',
    '--no-pack',
  ];
  const out = ['--out-dir', dirname(stampPath(name)), '--out-name', name];
  run('wasm-pack', [
    '--log-level',
    'warn',
    ...pack,
    ...out,
    '--profile',
    profile,
    '--',
    '--features',
    features,
  ]);
  if (profile !== 'quick') compact(join(dirname(stampPath(name)), `${name}_bg.wasm`));
  const sources = sourcesOfLastBuild(profile);
  writeFileSync(stampPath(name), JSON.stringify({ profile, sources, digest: digest(sources) }));
}

/**
 * Makes a module compress better, and leaves the instructions of each function as they are. Sorting
 * the functions by name and their locals by use puts alike code side by side, which saves about 5%
 * once gzipped. The names are then dropped, since only a profiler misses them.
 * @param {string} path
 */
function compact(path) {
  ensurePackages();
  const wasmOpt = join(root, 'node_modules/binaryen/bin/wasm-opt');
  const order = [
    '--reorder-locals',
    '--duplicate-function-elimination',
    '--reorder-functions-by-name',
  ];
  const names = process.env.ORIEL_KEEP_NAMES ? '--debuginfo' : '--strip-debug';
  const sections = [names, '--strip-producers', '--strip-target-features'];
  run(process.execPath, [wasmOpt, path, '--output', path, ...order, ...sections]);
}

/**
 * The files that rustc read, and the manifests that cargo did.
 * @param {string} profile
 */
function sourcesOfLastBuild(profile) {
  /** @type {{ target_directory: string, packages: { manifest_path: string }[] }} */
  const workspace = JSON.parse(
    output('cargo', ['metadata', '--no-deps', '--format-version', '1']) ?? '',
  );
  const rule = readFileSync(
    join(workspace.target_directory, wasmTarget, profile, 'oriel_wasm.d'),
    'utf8',
  );
  const read = rule
    .slice(rule.indexOf(': ') + 2)
    .trim()
    .split(/(?<!\\) /);
  const manifests = workspace.packages.map((entry) => entry.manifest_path);
  const paths = [...read.map((path) => path.replaceAll('\\ ', ' ')), ...manifests];
  return [
    'Cargo.toml',
    'Cargo.lock',
    '.cargo/config.toml',
    'scripts/wasm.js',
    ...paths.map((path) => relative(root, path)),
  ];
}

/** @param {string[]} sources */
function digest(sources) {
  const hash = createHash('sha256');
  for (const path of sources.map((source) => resolve(root, source))) {
    hash.update(contents(path));
  }
  return hash.digest('hex');
}

/**
 * A build script may depend on a whole folder.
 * @param {string} path
 * @returns {Buffer}
 */
function contents(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? readFileSync(path) : Buffer.from('missing');
  return Buffer.concat(
    readdirSync(path)
      .sort()
      .map((name) => contents(join(path, name))),
  );
}

/** @param {string} name */
function stampPath(name) {
  return join(root, 'www/wasm', name, 'stamp.json');
}

whenMain(import.meta.url, () => {
  const { values, positionals } = parseArgs({
    options: { quick: { type: 'boolean' } },
    allowPositionals: true,
  });
  buildWasm({ names: positionals, quick: values.quick });
});
