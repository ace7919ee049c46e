// usage: node scripts/notices.js TARGET
// The licences of the libraries that are built into Oriel. The package's build writes those of the
// wasm and the scripts. Run as a program, this prints those of the command for a Rust target.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { wasmTarget } from './setup/rust.js';
import { output, root, whenMain } from './setup/shell.js';
import { modules, selection } from './wasm.js';

/** @typedef {{ name: string, version: string, licence: string, source: string, folder: string }} Library */
/** @typedef {{ name: string, version: string, license?: string, repository?: string, manifest_path: string, source: string | null }} Crate */

export const noticesFile = 'THIRD-PARTY-NOTICES.txt';

/** The npm packages whose code is bundled. */
const bundledPackages = ['lit', 'lit-html'];
const licenceFile = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
const rule = '='.repeat(80);

export function packageNotices() {
  return notices([...crates(selection(modules), wasmTarget), ...bundledPackages.map(npmPackage)]);
}

/** @param {Library[]} libraries */
function notices(libraries) {
  /** @type {Map<string, string[]>} */
  const usersOfText = new Map();
  for (const { name, folder } of libraries) {
    for (const text of licenceTexts(folder)) {
      usersOfText.set(text, [...(usersOfText.get(text) ?? []), name]);
    }
  }
  return [
    'Oriel contains the Rust standard library (MIT OR Apache-2.0) and these libraries.\n',
    ...libraries.map((each) =>
      `${each.name} ${each.version}: ${each.licence} ${each.source}`.trim(),
    ),
    ...[...usersOfText].map(
      ([text, names]) => `\n${rule}\n${names.join(', ')}\n${rule}\n\n${text}`,
    ),
    '',
  ].join('\n');
}

/** @param {string} folder */
function licenceTexts(folder) {
  const paths = readdirSync(folder)
    .filter((name) => licenceFile.test(name))
    .map((name) => join(folder, name));
  return paths
    .filter((path) => statSync(path).isFile())
    .map((path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trim());
}

/**
 * @param {string[]} selected the arguments that select some of Oriel's crates
 * @param {string} target
 * @returns {Library[]} the crates of others that are linked into them
 */
function crates(selected, target) {
  const edges = ['--edges', 'normal,no-proc-macro', '--prefix', 'none'];
  const tree = cargo(['tree', ...selected, '--all-features', '--target', target, ...edges]);
  const linked = new Set(tree.split('\n').map((line) => line.split(' ', 2).join(' ').trim()));
  const platform = ['--all-features', '--filter-platform', target];
  /** @type {{ packages: Crate[] }} */
  const { packages } = JSON.parse(cargo(['metadata', '--format-version', '1', ...platform]));
  return packages
    .filter((crate) => crate.source !== null && linked.has(`${crate.name} v${crate.version}`))
    .map((crate) => ({
      name: crate.name,
      version: crate.version,
      licence: crate.license ?? 'see its text below',
      source: crate.repository ?? '',
      folder: dirname(crate.manifest_path),
    }));
}

/** @param {string[]} args */
function cargo(args) {
  const text = output('cargo', args);
  if (text === undefined) throw new Error(`This failed: cargo ${args.join(' ')}`);
  return text;
}

/**
 * @param {string} name
 * @returns {Library}
 */
function npmPackage(name) {
  const folder = join(root, 'node_modules', name);
  /** @type {{ version: string, license: string, homepage: string }} */
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const { version, license, homepage } = manifest;
  return { name, version, licence: license, source: homepage, folder };
}

whenMain(import.meta.url, () => {
  const [target] = process.argv.slice(2);
  if (!target) throw new Error('Name a Rust target, such as x86_64-unknown-linux-gnu.');
  process.stdout.write(notices(crates(['--package', 'oriel-cli'], target)));
});
