// Installs packages for the whole system, with the user's consent, and never removes one.
import { readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { attempt, findOnPath, isCi, isRoot, say } from './shell.js';

const standardInput = 0;

/**
 * @param {string[]} packages
 * @returns {boolean} false where there is no apt, the user declines, or apt fails
 */
export function aptInstall(packages) {
  if (!findOnPath('apt-get')) return false;
  // With `--no-remove`, apt gives up if a package conflicts with one that is installed.
  const install = ['install', '-y', '--no-remove', '--no-install-recommends', ...packages];
  if (!isRoot && !isCi && !agrees(`sudo apt-get ${install.join(' ')}`)) return false;
  return apt(['update']) && apt(install);
}

/** @param {string[]} args */
function apt(args) {
  return attempt(isRoot ? 'env' : 'sudo', ['DEBIAN_FRONTEND=noninteractive', 'apt-get', ...args]);
}

/** @param {string} command */
function agrees(command) {
  say(`This needs packages for the whole system:\n\n    ${command}\n`);
  if (!isatty(standardInput)) {
    console.error('There is no terminal to ask on, so nothing is installed. Run that yourself.');
    return false;
  }
  process.stderr.write('Run it now? [y/N] ');
  const answer = Buffer.alloc(64);
  const length = readSync(standardInput, answer);
  return /^y(es)?$/i.test(answer.toString('utf8', 0, length).trim());
}
