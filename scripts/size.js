// Fails if the code that the bare element can fetch to show a model, or the analysis engine, is over its budget.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root, whenMain } from './setup/shell.js';
import { modules, readStamp } from './wasm.js';

const dist = join(root, 'www/dist');
const bareBudgets = { webgpu: 1_000_000, webgl: 1_900_000 };
const analysisBudget = 2_500_000;

/** The analysis engine, and the scripts through which the element uses its tools. */
const analysisNames = /^(analysis|bcf-|clash-|compare-|diagrams-|drawing-|ids-|table-)/;

/**
 * The files whose names match, with all that they import at once.
 * @param {RegExp} pattern
 */
function withImports(pattern) {
  const files = new Set(
    readdirSync(dist).filter((name) => /\.(js|wasm)$/.test(name) && pattern.test(name)),
  );
  for (const name of files) {
    const source = name.endsWith('.js') ? readFileSync(join(dist, name), 'utf8') : '';
    for (const [, imported = ''] of source.matchAll(/\b(?:from|import)"\.\/([\w-]+\.js)"/g))
      files.add(imported);
  }
  return [...files];
}

/**
 * All the code that the bare element can fetch to show a model. A browser test holds that it fetches no other.
 * @param {string} backend
 */
export function countedFiles(backend) {
  return withImports(new RegExp(`^(oriel-viewer|appearance-|engine|view-${backend})`));
}

/**
 * Prints the gzipped size of some files, and fails the script if they are over their budget.
 * @param {string} title
 * @param {string[]} names
 * @param {number} budget
 */
function report(title, names, budget) {
  const sizes = names.map((name) => ({
    name,
    size: gzipSync(readFileSync(join(dist, name)), { level: 9 }).length,
  }));
  const total = sizes.reduce((sum, { size }) => sum + size, 0);
  console.log(
    `${title}: ${total} of ${budget} bytes gzipped${total > budget ? ', OVER BUDGET' : ''}`,
  );
  for (const { name, size } of sizes) console.log(`${String(size).padStart(10)}  ${name}`);
  if (total > budget) process.exitCode = 1;
}

whenMain(import.meta.url, () => {
  if (modules.some((name) => readStamp(name)?.profile === 'quick')) {
    throw new Error(
      'The wasm is a quick build, whose size says nothing. Run `npm run build` first.',
    );
  }
  for (const [backend, budget] of Object.entries(bareBudgets))
    report(backend, countedFiles(backend), budget);
  report('analysis', withImports(analysisNames), analysisBudget);
});
