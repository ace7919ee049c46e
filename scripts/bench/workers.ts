// usage: npm run bench:workers -- [--runs N] [--backend webgpu|webgl] FOLDER-OR-FILE...
// Loads each model in Chromium with one worker and with two, in turns, from a server that sends no COOP or COEP.
import { parseArgs } from 'node:util';
import { buildPackage } from '../build.js';
import { whenMain } from '../setup/shell.js';
import { median, table, whole } from './figures.js';
import { findModels } from './models.js';
import { type Load, withViewer } from './page.js';

whenMain(import.meta.url, async () => {
  const options = { runs: { type: 'string', default: '5' }, backend: { type: 'string', default: 'webgpu' } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  await buildPackage();
  const row = table('Model', 'Workers', 'Meshed, ms', 'Whole, ms', 'First elements, ms', 'Longest task, ms');
  for (const { name, path } of findModels(positionals)) {
    const [one, two]: [Load[], Load[]] = [[], []];
    for (let run = 0; run < Number(values.runs); run++) {
      one.push(await withViewer(path, { backend: values.backend, workers: 1 }, (load) => load));
      two.push(await withViewer(path, { backend: values.backend, workers: 2 }, (load) => load));
    }
    const middle = (loads: Load[], key: keyof Load) => median(loads.map((load) => load[key]));
    for (const loads of [one, two]) {
      const gain = (key: keyof Load) =>
        loads === one ? '' : ` (${(middle(one, key) / middle(two, key)).toFixed(2)}×)`;
      const share = middle(loads, 'firstElements') / middle(loads, 'whole');
      const longest = Math.max(...loads.map((load) => load.longestTask));
      row(
        name,
        loads === one ? '1' : '2',
        whole(middle(loads, 'meshed')) + gain('meshed'),
        whole(middle(loads, 'whole')) + gain('whole'),
        `${whole(middle(loads, 'firstElements'))} (${whole(100 * share)}%)`,
        longest > 0 ? whole(longest) : 'under 50',
      );
    }
  }
});
