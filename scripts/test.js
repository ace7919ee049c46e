// usage: npm test [-- STEP...]
// Installs what is missing, then runs every lint and test, or only the named steps.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './build.js';
import { ensureChromium, ensureFonts } from './setup/browser.js';
import { ensureOtherBrowsers, missingBrowsers } from './setup/other-browsers.js';
import { ensurePackages } from './setup/packages.js';
import { checkRust, ensureLinters, ensureWasmTarget, wasmTarget } from './setup/rust.js';
import { findOnPath, root, run, say, whenMain } from './setup/shell.js';
import { aptInstall } from './setup/system-packages.js';
import { modules, selection } from './wasm.js';

const denyWarnings = ['--', '-D', 'warnings'];

/** @type {Record<string, () => void | Promise<void>>} */
const steps = {
  rustfmt: () => run('cargo', ['fmt', '--all', '--check']),
  prettier: () => run('node', ['node_modules/prettier/bin/prettier.cjs', '--check', '.']),
  clippy() {
    run('cargo', ['clippy', '--workspace', '--all-targets', '--all-features', ...denyWarnings]);
    // The wasm crates, and through them every library that ships in a browser. They have no tests, and `--all-targets`
    // would ask for the `test` crate, which the toolchain made from Debian's packages lacks on wasm.
    run('cargo', ['clippy', ...selection(modules), '--target', wasmTarget, ...denyWarnings]);
  },
  doc() {
    const config = ['--config', 'build.rustdocflags=["-D", "warnings"]'];
    run('cargo', ['doc', '--workspace', '--no-deps', '--all-features', ...config]);
  },
  rust() {
    // The tests validate the BCF files that Oriel writes, and say so if they cannot.
    if (!findOnPath('xmllint')) aptInstall(['libxml2-utils']);
    run('cargo', ['test', '--workspace', '--no-fail-fast']);
  },
  build: () => build(),
  eslint: () => run('node', ['node_modules/eslint/bin/eslint.js', '--max-warnings', '0', '.']),
  tsc: () => run('node', ['node_modules/typescript/bin/tsc']),
  size: () => run('node', ['scripts/size.js']),
  async browser() {
    await ensureChromium();
    ensureFonts();
    ensureOtherBrowsers();
    const names = readdirSync(join(root, 'www/test'), { recursive: true, encoding: 'utf8' });
    const files = names
      .filter((name) => /\.test\.[jt]s$/.test(name))
      .map((name) => join('www/test', name));
    // Two files at a time: one often waits, and more would starve each other's software GPU.
    run('node', [
      '--import',
      'tsx',
      '--test',
      '--test-concurrency=2',
      '--test-reporter=spec',
      ...files.sort(),
    ]);
  },
};

/**
 * @param {string} name
 * @returns {Promise<boolean>} whether it passed
 */
async function runStep(name) {
  say(`Step: ${name}`);
  try {
    await steps[name]?.();
    return true;
  } catch (error) {
    say(error instanceof Error ? error.message : String(error));
    return false;
  }
}

whenMain(import.meta.url, async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(steps);
  const unknown = names.find((name) => !(name in steps));
  if (unknown)
    throw new Error(`There is no step "${unknown}". There are: ${Object.keys(steps).join(', ')}.`);
  checkRust();
  await ensurePackages();
  ensureWasmTarget();
  ensureLinters();
  const lines = [];
  for (const name of names) {
    const start = performance.now();
    const passed = await runStep(name);
    lines.push(
      `${passed ? 'ok    ' : 'FAILED'} ${name} (${Math.round((performance.now() - start) / 1000)} s)`,
    );
    if (!passed) process.exitCode = 1;
    if (!passed && name === 'build') break;
  }
  if (names.includes('browser')) {
    for (const name of missingBrowsers()) lines.push(`NOT RUN in ${name}, which is not installed`);
  }
  say(`Summary\n${lines.join('\n')}`);
});
