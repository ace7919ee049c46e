// Firefox and WebKitGTK, for the tests that run in all three engines. Neither has WebGL without a
// display, so on Linux they run under Xvfb.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, isCi, output, say } from './shell.js';
import { aptInstall } from './system-packages.js';

const macFirefox = '/Applications/Firefox.app/Contents/MacOS/firefox';
const softwareDisplay = ['xvfb', 'libgl1-mesa-dri', 'libegl1', 'mesa-vulkan-drivers'];
const vulkanDrivers = '/usr/share/vulkan/icd.d';

export function findFirefox() {
  const candidates = [process.env.ORIEL_FIREFOX, ...['firefox-esr', 'firefox'].map(findOnPath)];
  return [...candidates, macFirefox].find((path) => path && existsSync(path));
}

/** @returns {{ driver: string, browser: string } | undefined} */
export function findWebKit() {
  const driver = process.env.ORIEL_WEBKIT_DRIVER ?? findOnPath('WebKitWebDriver');
  const browser = process.env.ORIEL_WEBKIT ?? findMiniBrowser();
  return driver && browser ? { driver, browser } : undefined;
}

/** Distributions keep it among WebKit's own programs, in a folder that names the API's version. */
function findMiniBrowser() {
  const architecture = output('gcc', ['-print-multiarch']) ?? '';
  for (const parent of [join('/usr/lib', architecture), '/usr/libexec'].filter(existsSync)) {
    for (const folder of readdirSync(parent).filter((name) => name.startsWith('webkit'))) {
      const path = join(parent, folder, 'MiniBrowser');
      if (existsSync(path)) return path;
    }
  }
  return undefined;
}

/** Firefox's WebGPU needs Vulkan, of which Mesa's software driver is named `lvp`. */
function hasDisplay() {
  if (process.platform !== 'linux') return true;
  const drivers = existsSync(vulkanDrivers) ? readdirSync(vulkanDrivers) : [];
  return findOnPath('Xvfb') !== undefined && drivers.some((name) => name.startsWith('lvp'));
}

const browsers = {
  Firefox: { isThere: () => Boolean(findFirefox()) && hasDisplay(), package: 'firefox-esr' },
  WebKit: { isThere: () => Boolean(findWebKit()) && hasDisplay(), package: 'webkit2gtk-driver' },
};

/** @returns {string[]} the names of those that cannot run here */
export function missingBrowsers() {
  const missing = Object.entries(browsers).filter(([, browser]) => !browser.isThere());
  return missing.map(([name]) => name);
}

/** Installs those that are missing. In CI it fails if any still is; elsewhere it warns. */
export function ensureOtherBrowsers() {
  for (const [name, browser] of Object.entries(browsers)) {
    if (browser.isThere()) continue;
    say(`Installing ${name}`);
    aptInstall([browser.package, ...softwareDisplay]);
  }
  const missing = missingBrowsers().join(' and ');
  if (missing && isCi) throw new Error(`CI must test ${missing}, which could not be installed.`);
  if (missing)
    say(`WARNING: ORIEL IS NOT TESTED IN ${missing.toUpperCase()}, which could not be installed.`);
}
