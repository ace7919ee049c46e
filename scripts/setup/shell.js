// Running programs, for the scripts that must work before any npm package is installed.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** Tools that outlive a checkout. */
export const cache = process.env.ORIEL_CACHE ?? join(homedir(), '.cache', 'oriel');

export const isRoot = process.getuid?.() === 0;

export const isCi = !['', '0', 'false'].includes(process.env.CI ?? '');

/** @param {string} message */
export function say(message) {
  console.error(`\n» ${message}`);
}

/**
 * Runs a program in the repository, with its output shown on standard error.
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
export function attempt(program, args) {
  return spawnSync(program, args, optionsFor(program)).status === 0;
}

/**
 * @param {string} program
 * @returns {import('node:child_process').SpawnOptions}
 */
function optionsFor(program) {
  const shell = process.platform === 'win32' && program === 'npm';
  return { cwd: root, stdio: ['inherit', 2, 2], shell };
}

/**
 * @param {string} program
 * @param {string[]} args
 */
export function run(program, args) {
  if (!attempt(program, args)) throw failure(program, args);
}

/**
 * Like `run`, but other programs can run at the same time.
 * @param {string} program
 * @param {string[]} args
 */
export async function runBeside(program, args) {
  const [status] = await once(spawn(program, args, optionsFor(program)), 'exit');
  if (status !== 0) throw failure(program, args);
}

/**
 * @param {string} program
 * @param {string[]} args
 */
function failure(program, args) {
  return new Error(`This failed: ${program} ${args.join(' ')}`);
}

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {string | undefined} what it printed, if it exists and succeeded
 */
export function output(program, args) {
  const result = spawnSync(program, args, { cwd: root, encoding: 'utf8', maxBuffer: Infinity });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** @param {string} program */
export function findOnPath(program) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

/** @param {string} folder */
export function putFirstOnPath(folder) {
  process.env.PATH = folder + delimiter + (process.env.PATH ?? '');
}

/**
 * Runs `action` if the module is the program that Node started. A failure is printed as its message alone.
 * @param {string} moduleUrl
 * @param {() => void | Promise<void>} action
 */
export function whenMain(moduleUrl, action) {
  if (!process.argv[1] || realpathSync(process.argv[1]) !== fileURLToPath(moduleUrl)) return;
  Promise.resolve()
    .then(action)
    .catch((/** @type {unknown} */ error) => {
      say(error instanceof Error ? error.message : String(error));
      process.exit(1);
    });
}
