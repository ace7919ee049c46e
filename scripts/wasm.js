// usage: npm run wasm -- [--quick] [engine] [analysis] [code-page] [light] [view-webgpu] [view-webgl]
// Builds the named modules (all, if none is named) into www/wasm, and skips those that are up to date.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensurePackages } from './setup/packages.js';
import { ensureWasmTools, wasmTarget } from './setup/rust.js';
import { output, root, runBeside, say, whenMain } from './setup/shell.js';

/**
 * Each module is a crate in `crate/wasm`. Cargo builds those of one round side by side, which keeps
 * every core busy, and gives each library all the features that any of them asks for. So the two
 * that need more have a round of their own, which builds only the libraries that differ.
 */
export const rounds = [
  ['engine', 'code-page', 'light', 'view-webgpu'],
  ['analysis', 'view-webgl'],
];

export const modules = rounds.flat();

/** What most pages fetch to show a model. */
const bareModules = ['engine', 'view-webgpu'];

const fullProfile = 'wasm';

/**
 * What a module was last built from.
 * @typedef {{ profile: string, sources: string[], digest: string }} Stamp
 */

/** @param {{ names?: string[], quick?: boolean }} [options] */
export async function buildWasm({ names = modules, quick = false } = {}) {
  const unknown = names.find((name) => !modules.includes(name));
  if (unknown)
    throw new Error(`There is no wasm module "${unknown}". There are: ${modules.join(', ')}.`);
  const profile = quick ? 'quick' : fullProfile;
  const finishing = [];
  for (const round of rounds) {
    const stale = round.filter((name) => names.includes(name) && !isUpToDate(name, profile));
    if (stale.length === 0) continue;
    ensureWasmTools();
    say(`Building ${stale.map((name) => `${name}.wasm`).join(', ')} (${profile} profile)`);
    const crates = selection(stale);
    await Promise.all([
      runBeside('cargo', ['build', '--target', wasmTarget, '--profile', profile, ...crates]),
      ensurePackages(),
    ]);
    await Promise.all(stale.map((name) => pack(name, profile)));
    // This needs no cargo, so the next round can begin.
    finishing.push(...stale.map((name) => finish(name, profile)));
  }
  await Promise.all(finishing);
}

/**
 * The arguments that make cargo take these modules' crates.
 * @param {string[]} names
 */
export function selection(names) {
  return names.flatMap((name) => ['--package', `oriel-wasm-${name}`]);
}

/**
 * A module that was built in full also serves for a quick build.
 * @param {string} name
 * @param {string} profile
 */
function isUpToDate(name, profile) {
  const stamp = readStamp(name);
  if (!stamp || ![profile, fullProfile].includes(stamp.profile)) return false;
  return stamp.digest === digest(stamp.sources);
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
 * Writes a module that cargo has built into www/wasm, with its bindings.
 * @param {string} name
 * @param {string} profile
 */
async function pack(name, profile) {
  rmSync(stampPath(name), { force: true });
  const folder = dirname(stampPath(name));
  await runBeside('wasm-pack', [
    ...['--log-level', 'warn', 'build', `crate/wasm/${name}`, '--profile', profile],
    ...['--target', 'web', '--mode', 'no-install', '--no-opt', '--no-pack'],
    ...['--out-dir', folder, '--out-name', name, '--', '--quiet'],
  ]);
}

/**
 * @param {string} name
 * @param {string} profile
 */
async function finish(name, profile) {
  const sources = sourcesOfLastBuild(name, profile);
  const stamp = { profile, sources, digest: digest(sources) };
  if (profile === fullProfile) await compact(name);
  writeFileSync(stampPath(name), JSON.stringify(stamp));
}

/**
 * Makes a module compress better. Sorting the functions by name and their locals by use puts alike
 * code side by side, which saves about 5% once gzipped. The names are then dropped, since only a
 * profiler misses them.
 * @param {string} name
 */
async function compact(name) {
  const path = join(dirname(stampPath(name)), `${name}_bg.wasm`);
  const wasmOpt = join(root, 'node_modules/binaryen/bin/wasm-opt');
  const order = [
    '--reorder-locals',
    '--duplicate-function-elimination',
    '--reorder-functions-by-name',
  ];
  // Optimising saves another 1%, but is slow. Its inlining would make a cold load slower.
  const passes = bareModules.includes(name) ? ['-Os', '--skip-pass=inlining-optimizing'] : [];
  const names = process.env.ORIEL_KEEP_NAMES ? '--debuginfo' : '--strip-debug';
  const sections = [names, '--strip-producers', '--strip-target-features'];
  await runBeside(process.execPath, [
    wasmOpt,
    path,
    '--output',
    path,
    ...passes,
    ...order,
    ...sections,
  ]);
}

/**
 * The files that rustc read, and the manifests that cargo did.
 * @param {string} name
 * @param {string} profile
 */
function sourcesOfLastBuild(name, profile) {
  /** @type {{ target_directory: string, packages: { manifest_path: string }[] }} */
  const workspace = JSON.parse(
    output('cargo', ['metadata', '--no-deps', '--format-version', '1']) ?? '',
  );
  const rule = readFileSync(
    join(
      workspace.target_directory,
      wasmTarget,
      profile,
      `oriel_wasm_${name.replaceAll('-', '_')}.d`,
    ),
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

whenMain(import.meta.url, async () => {
  const { values, positionals } = parseArgs({
    options: { quick: { type: 'boolean' } },
    allowPositionals: true,
  });
  await buildWasm({ names: positionals.length > 0 ? positionals : modules, quick: values.quick });
});
