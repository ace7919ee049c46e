// usage: npm run bench:light -- FILE... [--frames 5]
// Times what the lamps' shadows add to a frame, and how long their light takes to trace.
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import type * as Page from '../bench-page/page.js';
import { serveBenchPage } from '../bench-page/serve.js';
import { launchChromium } from '../setup/browser.js';
import { root, whenMain } from '../setup/shell.js';
import { buildWasm } from '../wasm.js';
import { table, whole } from './figures.js';

declare const tools: typeof Page;

/** Runs in the page. Each frame has only the effects that a lamp's cost depends on. */
async function measure({ url, frames }: { url: string; frames: number }) {
  const stage = await tools.BenchPage.open('webgpu');
  const { view } = stage;
  await stage.load(url);
  view.resize(320, 200, 1);
  for (const effect of ['occlusion', 'transparency', 'shadows'] as const)
    view.setEffect(effect, false);
  const time = async (work: () => unknown) => {
    const start = performance.now();
    await work();
    return performance.now() - start;
  };
  const frame = async () => {
    stage.shoot();
    const times = [];
    for (let count = 0; count < frames; count++) times.push(await time(() => stage.shoot()));
    return Math.min(...times);
  };
  const unshadowed = await frame();
  view.setEffect('shadows', true);
  const first = await time(() => stage.trace());
  const atRest = await frame();
  view.orbit(1, 0);
  const moving = await frame();
  return { unshadowed, moving, atRest, first, again: await time(() => stage.trace()) };
}

whenMain(import.meta.url, async () => {
  const options = { frames: { type: 'string', default: '5' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  await buildWasm({ names: ['engine', 'light', 'view-webgpu'] });
  const browser = await launchChromium();
  const print = table(
    'Model',
    'No shadows, ms',
    'Moving',
    'At rest',
    'First trace, ms',
    'Next camera, ms',
  );
  for (const file of positionals) {
    const entry = join(root, 'scripts/bench-page/page.ts');
    const server = await serveBenchPage(entry, { '/models/': dirname(file) });
    const page = await browser.newPage();
    await page.goto(server.url);
    const url = `/models/${encodeURIComponent(basename(file))}`;
    const times = await page.evaluate(measure, { url, frames: Number(values.frames) });
    const ratio = (frameMs: number) => `${(frameMs / times.unshadowed).toFixed(2)}×`;
    const frames = [whole(times.unshadowed), ratio(times.moving), ratio(times.atRest)];
    print(basename(file), ...frames, whole(times.first), whole(times.again));
    await page.close();
    server.close();
  }
  await browser.close();
});
