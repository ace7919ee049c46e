// usage: npm run screenshot -- FILE... [--out FOLDER] [--size 1200x800] [--set NAME=VALUE]... [--run SCRIPT]
// Opens each file in the element as last built, and writes FOLDER/FILE.png. `--set` gives the element an attribute,
// and `--run` is JavaScript that runs after the load with `viewer` in scope.
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { serve } from './serve.js';
import { launchChromium } from './setup/browser.js';
import { root, whenMain } from './setup/shell.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string', default: 'test-results' },
    size: { type: 'string', default: '1200x800' },
    set: { type: 'string', multiple: true, default: [] },
    run: { type: 'string', default: '' },
  },
});

/**
 * @param {import('playwright-core').Browser} browser
 * @param {string} file
 */
async function photograph(browser, file) {
  const [width = 1200, height = 800] = values.size.split('x').map(Number);
  const server = await serve({
    '/dist/': join(root, 'www/dist'),
    '/model/': dirname(resolve(file)),
    '/': join(root, 'www/test/support'),
  });
  const page = await browser.newPage({ viewport: { width, height } });
  page
    .on('console', (message) => console.error(message.text()))
    .on('pageerror', (error) => console.error(error));
  try {
    await page.goto(`${server.url}/page.html`);
    const attributes = Object.fromEntries(values.set.map((pair) => [...pair.split('='), '']));
    const problems = await page.evaluate(`(async () => {
      const viewer = addViewer(${JSON.stringify(attributes)});
      const model = await viewer.load(${JSON.stringify(`/model/${encodeURIComponent(basename(file))}`)});
      ${values.run};
      await viewer.screenshot();
      return (await model.problems(0)).total;
    })()`);
    const path = join(values.out, `${basename(file)}.png`);
    await page.screenshot({ path, timeout: 600_000 });
    console.log(`${path} (${problems} problems)`);
  } catch (error) {
    console.error(`${file}: ${error}`);
    process.exitCode = 1;
  } finally {
    await page.close();
    server.close();
  }
}

whenMain(import.meta.url, async () => {
  const browser = await launchChromium();
  for (const file of positionals) await photograph(browser, file);
  await browser.close();
});
