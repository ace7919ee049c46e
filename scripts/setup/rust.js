// The Rust tools: a wasm target, wasm-bindgen, wasm-pack and the linters.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  aptInstall,
  attempt,
  cache,
  findOnPath,
  output,
  putFirstOnPath,
  root,
  run,
  say,
} from './shell.js';

export const wasmTarget = 'wasm32-unknown-unknown';

const tools = join(cache, 'tools');
const debianPackages = [
  'rustc-web',
  'cargo-web',
  'rust-web-src',
  'rust-web-clippy',
  'rustfmt-web',
  'lld-22',
];

export function ensureWasmTarget() {
  if (!output('cargo', ['--version']))
    throw new Error('Rust is not installed. Get it from https://rustup.rs.');
  ensure(`the ${wasmTarget} target`, hasWasmTarget, ['target', 'add', wasmTarget]);
}

export function ensureWasmTools() {
  ensureWasmTarget();
  putFirstOnPath(join(tools, 'bin'));
  const version = lockedVersion('wasm-bindgen');
  if (output('wasm-bindgen', ['--version'])?.split(' ')[1] !== version) {
    install('wasm-bindgen-cli', ['--version', version, '--bin', 'wasm-bindgen']);
  }
  // Custom profiles came with 0.14.
  const [major = 0, minor = 0] =
    output('wasm-pack', ['--version'])?.match(/\d+/g)?.map(Number) ?? [];
  if (major === 0 && minor < 14) install('wasm-pack', []);
}

export function ensureLinters() {
  const present = () =>
    ['fmt', 'clippy'].every((command) => output('cargo', [command, '--version']));
  ensure('rustfmt and clippy', present, ['component', 'add', 'rustfmt', 'clippy']);
}

/**
 * Gets a part of the toolchain from rustup or, failing that, changes to a whole toolchain made of Debian's packages.
 * @param {string} part
 * @param {() => boolean} present
 * @param {string[]} rustupArgs
 */
function ensure(part, present, rustupArgs) {
  if (present()) return;
  if (!existsSync(join(debianToolchain(), 'rustfmt'))) {
    say(`Adding ${part} with rustup`);
    if (attempt('rustup', rustupArgs) && present()) return;
    buildDebianToolchain(part);
  }
  putFirstOnPath(debianToolchain());
}

function hasWasmTarget() {
  const libraries = output('rustc', ['--print', 'target-libdir', '--target', wasmTarget]);
  return libraries !== undefined && existsSync(libraries);
}

/** The folder of programs that `wasm-toolchain.sh` leaves, for the compiler that Debian has installed. */
function debianToolchain() {
  return join(cache, `rust-${output('/usr/bin/rustc', ['-V'])?.split(' ')[1] ?? 'none'}`, 'bin');
}

/** @param {string} part */
function buildDebianToolchain(part) {
  say(
    `rustup could not add ${part}. Making a toolchain from Debian's packages instead (about 2 minutes, once)`,
  );
  const installed = findOnPath('dpkg') && output('dpkg', ['-s', ...debianPackages]);
  if (!installed && !aptInstall(debianPackages)) {
    throw new Error(
      `Oriel needs ${part}, which neither rustup nor apt could install. Add that to your Rust, then try again.`,
    );
  }
  run('bash', [join(root, 'scripts/setup/wasm-toolchain.sh'), join(debianToolchain(), '..')]);
}

/** @param {string} name */
function lockedVersion(name) {
  const lock = readFileSync(join(root, 'Cargo.lock'), 'utf8');
  const version = new RegExp(`name = "${name}"\\r?\\nversion = "(.+)"`).exec(lock)?.[1];
  if (!version) throw new Error(`Cargo.lock does not list ${name}.`);
  return version;
}

/**
 * Unoptimised, because these tools take far longer to optimise than to run.
 * @param {string} name
 * @param {string[]} args
 */
function install(name, args) {
  say(`Installing ${name} into ${tools} (about 3 minutes, once)`);
  const command = [
    'install',
    name,
    ...args,
    '--debug',
    '--force',
    '--root',
    tools,
    '--config',
    'profile.dev.debug=false',
  ];
  // The newest dependencies may need a newer compiler than this one; the locked ones may have been withdrawn.
  if (!attempt('cargo', [...command, '--locked'])) run('cargo', command);
}
