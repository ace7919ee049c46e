// Loads a model into the element, in a browser of its own, and watches what that takes.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { serve } from '../serve.js';
import { launchChromium } from '../setup/browser.js';
import { root } from '../setup/shell.js';
import { bundleTools } from '../bench-page/serve.js';
import type { Load } from '../bench-page/watch.js';

export interface Setting {
  backend: string;
  workers?: number;
  shareEqualShapes?: boolean;
}

/** The viewer has shown a small model before, so that starting the software GPU is not taken for loading. */
export async function withViewer<Result>(
  path: string,
  { backend, workers, shareEqualShapes }: Setting,
  use: (load: Load, page: Page, browser: Browser) => Result | Promise<Result>,
): Promise<Result> {
  const folders = { '/dist/': 'www/dist', '/assets/': 'assets', '/': 'www/test/support' };
  const mounts = Object.entries(folders).map(([prefix, folder]): [string, string] => [
    prefix,
    join(root, folder),
  ]);
  const server = await serve({ '/model/': dirname(path), ...Object.fromEntries(mounts) });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 640, height: 400 } });
    await page.goto(`${server.url}/page.html`);
    const attributes = JSON.stringify({ backend, workers, effects: 'none' });
    await page.evaluate(
      `addViewer(${attributes}).load('/assets/road.ifc').then(() => viewer.close())`,
    );
    await page.waitForTimeout(1000);
    const content = await bundleTools(join(root, 'scripts/bench-page/watch.ts'), {
      format: 'iife',
      globalName: 'tools',
    });
    await page.addScriptTag({ content });
    const request = JSON.stringify([
      `/model/${encodeURIComponent(basename(path))}`,
      { shareEqualShapes },
    ]);
    const load = await page.evaluate<Load>(`tools.watchLoad(viewer, ...${request})`);
    return await use(load, page, browser);
  } finally {
    await browser.close();
    server.close();
  }
}

/** The most that processes of one kind have held, in megabytes. A page's workers are in its renderer. Linux only. */
export async function peakMegabytes(browser: Browser, kind: 'renderer' | 'GPU'): Promise<number> {
  const { processInfo } = await (
    await browser.newBrowserCDPSession()
  ).send('SystemInfo.getProcessInfo');
  const peak = (id: number) =>
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]) * 1024;
  return (
    Math.max(...processInfo.filter(({ type }) => type === kind).map(({ id }) => peak(id))) / 1e6
  );
}
