// The Rust tools: a wasm target, wasm-bindgen, wasm-pack and the linters.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { aptInstall } from './system-packages.js';
import { attempt, cache, findOnPath, output, putFirstOnPath, root, run, say } from './shell.js';

export const wasmTarget = 'wasm32-unknown-unknown';

const wasmPackVersion = '0.15.1';
const tools = join(cache, 'tools');
const debianPackages = [
  'rustc-web',
  'cargo-web',
  'rust-web-src',
  'rust-web-clippy',
  'rustfmt-web',
  'lld-22',
];

/** Fails unless there is a Rust that is new enough. It is quick, so it comes before any build. */
export function checkRust() {
  const manifest = readFileSync(join(root, 'Cargo.toml'), 'utf8');
  const least = /^rust-version = "(.+)"/m.exec(manifest)?.[1] ?? '';
  const installed = output('cargo', ['--version']) && output('rustc', ['--version'])?.split(' ')[1];
  if (!installed)
    throw new Error(`Oriel needs Rust ${least} or later. Get it from https://rustup.rs.`);
  if (isOlder(installed, least)) {
    throw new Error(
      `Oriel needs Rust ${least} or later, and this is ${installed}. Run \`rustup update\`, or get it from https://rustup.rs.`,
    );
  }
}

export function ensureWasmTarget() {
  checkRust();
  ensure(`the ${wasmTarget} target`, hasWasmTarget, ['target', 'add', wasmTarget]);
}

export function ensureWasmTools() {
  ensureWasmTarget();
  putFirstOnPath(join(tools, 'bin'));
  const bindgenVersion = lockedVersion('wasm-bindgen');
  if (versionOf('wasm-bindgen') !== bindgenVersion) {
    // The default feature is TLS for its test runner, and takes minutes to build.
    install('wasm-bindgen-cli', bindgenVersion, ['--bin', 'wasm-bindgen', '--no-default-features']);
  }
  if (versionOf('wasm-pack') !== wasmPackVersion) install('wasm-pack', wasmPackVersion, []);
  ignoreRustFlags();
}

/** Cargo would take these in place of the flags in .cargo/config.toml, which turn SIMD on. */
function ignoreRustFlags() {
  for (const name of ['RUSTFLAGS', 'CARGO_ENCODED_RUSTFLAGS']) {
    if (process.env[name] === undefined) continue;
    say(`Ignoring ${name}, since the wasm needs the flags in .cargo/config.toml`);
    Reflect.deleteProperty(process.env, name);
  }
}

/** @param {string} program */
function versionOf(program) {
  return output(program, ['--version'])?.split(' ')[1];
}

/**
 * @param {string} version
 * @param {string} other
 */
function isOlder(version, other) {
  return version.localeCompare(other, 'en', { numeric: true }) < 0;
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
 * @param {string} version
 * @param {string[]} args
 */
function install(name, version, args) {
  say(`Installing ${name} into ${tools} (a few minutes, once)`);
  const command = [
    'install',
    name,
    '--version',
    version,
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
