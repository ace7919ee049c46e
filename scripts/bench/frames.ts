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
import { table, whole } from './figures.js';

declare const tools: typeof Race;

const columns = ['Model', 'Triangles drawn', 'Draw calls'].concat(
  ['WebGL2', 'WebGPU'].flatMap((backend) => [`three.js ${backend}, ms`, `Oriel ${backend}, ms`]),
);

function row(name: string, { oriel, three, drawCalls }: Race.Result): string[] {
  const times = (['webgl', 'webgpu'] as const).flatMap((backend) => {
    const [theirs, ours] = [three[backend].frameMs, oriel[backend].frameMs];
    return [whole(theirs), `${whole(ours)} (${(theirs / ours).toFixed(2)}×)`];
  });
  const share = `${whole((100 * oriel.webgl.triangles) / three.webgl.triangles)}%`;
  return [name.replace(/\.\w+$/, ''), share, String(drawCalls), ...times];
}

whenMain(import.meta.url, async () => {
  const options = {
    frames: { type: 'string', default: '12' },
    quick: { type: 'boolean', default: false },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [folder] = positionals;
  if (!folder) throw new Error('Name a folder of models.');
  buildWasm({ names: ['engine', 'view-webgpu', 'view-webgl'], quick: values.quick });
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
      print(...row(name, await page.evaluate((request) => tools.race(...request), request)));
      await page.close();
    }
  } finally {
    await browser.close();
    server.close();
  }
});
