// Fails if the code that the bare element can fetch to show a model, gzipped, is over its budget.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root, whenMain } from './setup/shell.js';
import { modules, readStamp } from './wasm.js';

const dist = join(root, 'www/dist');
const budgets = { webgpu: 1_000_000, webgl: 1_900_000 };

/**
 * All the code in the package, but for the panels, the checker, the headless entry and the other back end.
 * @param {string} backend
 */
export function countedFiles(backend) {
  const onDemand = /^(panels-|check-worker|engine-check|headless)/;
  const code = readdirSync(dist).filter(
    (name) => /\.(js|wasm)$/.test(name) && !onDemand.test(name),
  );
  return code.filter((name) => !name.startsWith('view-') || name.startsWith(`view-${backend}`));
}

whenMain(import.meta.url, () => {
  if (Object.keys(modules).some((name) => readStamp(name)?.profile === 'quick')) {
    throw new Error(
      'The wasm is a quick build, whose size says nothing. Run `npm run build` first.',
    );
  }
  for (const [backend, budget] of Object.entries(budgets)) {
    const sizes = countedFiles(backend).map((name) => ({
      name,
      size: gzipSync(readFileSync(join(dist, name)), { level: 9 }).length,
    }));
    const total = sizes.reduce((sum, { size }) => sum + size, 0);
    console.log(
      `${backend}: ${total} of ${budget} bytes gzipped${total > budget ? ', OVER BUDGET' : ''}`,
    );
    for (const { name, size } of sizes) console.log(`${String(size).padStart(10)}  ${name}`);
    if (total > budget) process.exitCode = 1;
  }
});
