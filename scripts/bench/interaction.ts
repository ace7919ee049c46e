// usage: npm run bench:interaction -- [--backend webgpu|webgl] MODEL
// Merges copies of a model to 40 MB and to 400 MB, and times what a user does with each in Chromium.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { interact } from '../bench-page/interact.js';
import { bundleTools } from '../bench-page/serve.js';
import { buildPackage } from '../build.js';
import { root, whenMain } from '../setup/shell.js';
import { table, times, whole } from './figures.js';
import { merge } from './merge.js';
import { findModels, scratchFolder } from './models.js';
import { withViewer } from './page.js';

type Result = Awaited<ReturnType<typeof interact>>;

export async function timeInteraction(path: string, backend: string): Promise<Result> {
  const content = await bundleTools(join(root, 'scripts/bench-page/interact.ts'), {
    format: 'iife',
    globalName: 'interaction',
  });
  return withViewer(path, { backend }, async (_, page) => {
    await page.addScriptTag({ content });
    return page.evaluate<Result>('interaction.interact(viewer)');
  });
}

export function printCosts(small: Result, large: Result): void {
  const sizes = [small, large].map(({ elements }) => `${whole(elements)} elements, ms`);
  const row = table('What', ...sizes, 'Ratio');
  const shown = (cost: number) => (cost < 10 ? cost.toPrecision(2) : whole(cost));
  for (const [name, cost] of Object.entries(small.costs)) {
    const largeCost = large.costs[name] ?? NaN;
    row(name, shown(cost), shown(largeCost), times(largeCost / cost));
  }
}

whenMain(import.meta.url, async () => {
  const options = { backend: { type: 'string', default: 'webgpu' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [model] = findModels(positionals);
  if (!model) throw new Error('usage: npm run bench:interaction -- [--backend webgpu|webgl] MODEL');
  await buildPackage();
  const timeMerged = async (megabytes: number) => {
    const path = join(scratchFolder(), `${megabytes}.ifc`);
    await merge(model.path, megabytes, path);
    return timeInteraction(path, values.backend);
  };
  printCosts(await timeMerged(40), await timeMerged(400));
});
