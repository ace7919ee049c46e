// Setting up does no harm. The programs that it would run are stand-ins that only keep a log.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/setup/shell.js';

const options = { skip: process.platform === 'win32' && 'The stand-ins are shell scripts' };

/** Runs module code as an ordinary user, with only these programs on PATH. */
function runWith(programs, code, env = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'oriel-setup-'));
  const log = join(folder, 'log');
  for (const [name, answer] of Object.entries(programs)) {
    const script = `#!/bin/sh\necho "${name} $*" >>"${log}"\necho "${answer}"\n`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
  }
  const args = ['--input-type=module', '-e', `process.getuid = () => 1000; ${code}`];
  const result = spawnSync(process.execPath, args, {
    cwd: root,
    env: { PATH: folder, ...env },
    encoding: 'utf8',
  });
  const commands = existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [];
  rmSync(folder, { recursive: true });
  return { ...result, commands };
}

const apt = { 'apt-get': '', sudo: '' };
const install = `
  const { aptInstall } = await import('./scripts/setup/system-packages.js');
  console.log(aptInstall(['xvfb']));`;

test('nothing is installed for the whole system without consent', options, () => {
  const { commands, stdout, stderr } = runWith(apt, install);
  assert.deepEqual([commands, stdout.trim()], [[], 'false']);
  assert.match(stderr, /sudo apt-get install .* xvfb/);
});

test('in CI packages are installed unasked, and none is removed', options, () => {
  const { commands } = runWith(apt, install, { CI: 'true' });
  assert.match(commands.at(-1), /^sudo .*apt-get install .*--no-remove .*xvfb$/);
});

test('a Rust that is too old stops the build before anything is installed', options, () => {
  const programs = { ...apt, npm: '', rustup: '', cargo: 'cargo 1.9.0', rustc: 'rustc 1.9.0' };
  const build = `await (await import('./scripts/build.js')).build();`;
  const { commands, status, stderr } = runWith(programs, build);
  assert.notEqual(status, 0);
  assert.match(stderr, /needs Rust 1\.\d+ or later, and this is 1\.9\.0/);
  assert.deepEqual(commands, ['cargo --version', 'rustc --version']);
});

test('a browser that cannot be installed is a warning, and in CI a failure', options, () => {
  const ensure = `(await import('./scripts/setup/other-browsers.js')).ensureOtherBrowsers();`;
  const atHome = runWith({}, ensure);
  assert.equal(atHome.status, 0);
  assert.match(atHome.stderr, /WARNING: ORIEL IS NOT TESTED IN .*WEBKIT/);
  const inCi = runWith({}, ensure, { CI: 'true' });
  assert.notEqual(inCi.status, 0);
  assert.match(inCi.stderr, /CI must test .*WebKit/);
});
