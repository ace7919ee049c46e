// Chromium and its fonts, for the tests and the benchmark.
import { existsSync } from 'node:fs';
import { attempt, findOnPath, isRoot, output, say } from './shell.js';
import { aptInstall } from './system-packages.js';

const programs = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const applications = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Both back ends on a software GPU, so that pictures are the same on every machine. */
const softwareGpu = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
];

/** @param {string[]} [extraArgs] */
export async function launchChromium(extraArgs = []) {
  const { chromium } = await import('playwright-core');
  const executablePath = await findChromium();
  if (!executablePath)
    throw new Error('Chromium was not found. Run `npm test`, or set ORIEL_CHROMIUM to its path.');
  const args = [...softwareGpu, ...extraArgs];
  try {
    return await chromium.launch({
      executablePath,
      args,
      chromiumSandbox: !isRoot,
      timeout: 300_000,
    });
  } catch (cause) {
    if (!/sandbox/i.test(String(cause)) || isRoot) throw cause;
    throw new Error(noSandbox(executablePath), { cause });
  }
}

/** @param {string} path */
function noSandbox(path) {
  return `${path} could not start its sandbox. Ubuntu 23.10 and later, and most containers, allow one only to a Chrome or Chromium that the system has installed. Install one, and put it on PATH or set ORIEL_CHROMIUM to its path. In a container, run as root.`;
}

export async function ensureChromium() {
  if (await findChromium()) return;
  say('Installing Chromium');
  if (!aptInstall(['chromium']))
    attempt('node', ['node_modules/playwright-core/cli.js', 'install', 'chromium']);
  if (!(await findChromium()))
    throw new Error('Install Chromium, and put it on PATH or set ORIEL_CHROMIUM to its path.');
}

/** macOS and Windows come with fonts for every script; a bare Linux does not. */
export function ensureFonts() {
  if (process.platform !== 'linux') return;
  if (['en', 'zh', 'ko'].every((language) => output('fc-list', [`:lang=${language}`]))) return;
  say('Installing fonts for Latin, Chinese and Korean text');
  if (!aptInstall(['fontconfig', 'fonts-liberation', 'fonts-noto-cjk'])) {
    throw new Error('Install a font with Chinese and Korean glyphs, such as Noto Sans CJK.');
  }
}

async function findChromium() {
  const { chromium } = await import('playwright-core');
  const candidates = [...programs.map(findOnPath), ...applications, chromium.executablePath()];
  return process.env.ORIEL_CHROMIUM ?? candidates.find((path) => path && existsSync(path));
}
