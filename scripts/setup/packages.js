import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, runBeside, say } from './shell.js';

/** Installs the npm packages unless those that the lock file names are there already. */
export async function ensurePackages() {
  const installed = versions(join(root, 'node_modules/.package-lock.json'));
  const wanted = [...versions(join(root, 'package-lock.json'))];
  if (wanted.every(([path, version]) => installed.get(path) === version)) return;
  say('Installing the npm packages');
  await runBeside('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund']);
}

/**
 * @param {string} lockFile
 * @returns {Map<string, string>} the version of each package that every platform needs, by its folder
 */
function versions(lockFile) {
  if (!existsSync(lockFile)) return new Map();
  /** @type {{ packages: Record<string, { version: string, optional?: boolean }> }} */
  const lock = JSON.parse(readFileSync(lockFile, 'utf8'));
  const needed = Object.entries(lock.packages).filter(
    ([path, entry]) => path !== '' && !entry.optional,
  );
  return new Map(needed.map(([path, entry]) => [path, entry.version]));
}
