// Fails if the code that the bare element can fetch to show a model, or the analysis engine, is over its budget.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { root, whenMain } from './setup/shell.js';
import { modules, readStamp } from './wasm.js';

const dist = join(root, 'www/dist');
const bareBudgets = { webgpu: 1_000_000, webgl: 1_900_000 };
const analysisBudget = 2_500_000;

const isAnalysis = (/** @type {string} */ name) => name.startsWith('analysis');
const codeFiles = () => readdirSync(dist).filter((name) => /\.(js|wasm)$/.test(name));

/**
 * All the code in the package, but for the panels, the analysis engine, the guesser of code pages, the headless entry and the other back end.
 * @param {string} backend
 */
export function countedFiles(backend) {
  const onDemand = /^(panels?-|code-page|headless)/;
  const code = codeFiles().filter((name) => !onDemand.test(name) && !isAnalysis(name));
  return code.filter((name) => !name.startsWith('view-') || name.startsWith(`view-${backend}`));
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
  if (Object.keys(modules).some((name) => readStamp(name)?.profile === 'quick')) {
    throw new Error(
      'The wasm is a quick build, whose size says nothing. Run `npm run build` first.',
    );
  }
  for (const [backend, budget] of Object.entries(bareBudgets))
    report(backend, countedFiles(backend), budget);
  report('analysis', codeFiles().filter(isAnalysis), analysisBudget);
});
