// usage: npm run bench:frames -- FOLDER [--frames 12] [--quick]
// Times a frame of each model in the folder, with effects off, beside three.js drawing its triangles merged by colour.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchChromium } from '../setup/browser.js';
import { root, whenMain } from '../setup/shell.js';
import type * as Race from '../bench-page/frames.js';
import { serveBenchPage } from '../bench-page/serve.js';
import { buildWasm } from '../wasm.js';
import { table, times, whole } from './figures.js';

declare const tools: typeof Race;

const columns = [
  'Model',
  'From',
  'Triangles drawn',
  'three.js WebGL2, ms',
  'three.js WebGPU, ms',
  'Oriel WebGL2, ms',
  'Oriel WebGPU, ms',
];

/** Oriel's ratios are against the faster of three.js's renderers. */
function cells({ oriel, three }: Race.Result): string[] {
  const theirs = [three.webgl.frameMs, three.webgpu.frameMs];
  const ours = [oriel.webgl, oriel.webgpu].map(
    ({ frameMs }) => `${whole(frameMs)} (${times(Math.min(...theirs) / frameMs)})`,
  );
  const share = `${whole((100 * oriel.webgl.triangles) / three.webgl.triangles)}%`;
  return [share, ...theirs.map(whole), ...ours];
}

whenMain(import.meta.url, async () => {
  const options = {
    frames: { type: 'string', default: '12' },
    quick: { type: 'boolean', default: false },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [folder] = positionals;
  if (!folder) throw new Error('Name a folder of models.');
  await buildWasm({ names: ['engine', 'view-webgpu', 'view-webgl'], quick: values.quick });
  const server = await serveBenchPage(join(root, 'scripts/bench-page/frames.ts'), {
    '/models/': folder,
  });
  const browser = await launchChromium();
  const print = table(...columns);
  try {
    for (const name of readdirSync(folder).filter((name) => /\.ifc(zip|xml)?$/i.test(name))) {
      const page = await browser.newPage();
      await page.goto(server.url);
      const request = [`/models/${encodeURIComponent(name)}`, Number(values.frames)] as const;
      const results = await page.evaluate((request) => tools.race(...request), request);
      for (const [place, result] of Object.entries(results))
        print(name.replace(/\.\w+$/, ''), place, ...cells(result));
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
});
