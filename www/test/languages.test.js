// The element and the site in other languages than English.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/setup/shell.js';
import { tables } from '../src/messages/english.js';
import { english as panelTexts } from '../src/messages/panels.js';
import { expectNoViolations } from './support/accessibility.js';
import { clickAt, expectInPage, useBrowser } from './support/browser.js';
import { ids, spots } from './support/models.js';
import { button, desktop, expectText, frameLeft, inspect, press } from './support/panels.js';

const session = useBrowser({ mounts: { '/site/': join(root, 'www/site-dist') } });
const english = Object.assign({}, ...tables);

function addLanguage(page, tag, translation) {
  return page.evaluate(
    async ([tag, translation]) => {
      const { addLanguage } = await import('/dist/oriel-viewer.js');
      await addLanguage(tag, translation);
      document.documentElement.lang = tag;
    },
    [tag, translation],
  );
}

/** Runs in the page. Gives the words on show that are neither marked nor from the engine's replies. */
function unmarkedWords() {
  const texts = [];
  for (const element of viewer.shadowRoot.querySelectorAll('*')) {
    for (const name of ['aria-label', 'title', 'placeholder', 'data-tip'])
      texts.push(element.getAttribute(name) ?? '');
    const own = [...element.childNodes].filter((node) => node instanceof Text);
    texts.push(own.map((node) => node.data).join(''));
  }
  let shown = texts.join(' ');
  while (/⟦[^⟦⟧]*⟧/.test(shown)) shown = shown.replace(/⟦[^⟦⟧]*⟧/g, ' ');
  const wordsOf = (text) => text.match(/\p{L}{2,}/gu) ?? [];
  const fromModel = new Set(wordsOf(window.replied.join(' ')));
  // A row shows a class without its prefix, and `Intl` names the units of a file's size.
  const isKnown = (word) => fromModel.has(word) || fromModel.has(`Ifc${word}`) || word === 'kB';
  return wordsOf(shown).filter((word) => !isKnown(word));
}

test('all that the panels show comes from the catalogue or from the model', async () => {
  const page = await session.open(desktop);
  const mark = (template) =>
    typeof template === 'string' ? `⟦${template}⟧` : { other: mark(template.other) };
  const marked = Object.entries(english).map(([code, template]) => [code, mark(template)]);
  await addLanguage(page, 'en-XA', Object.fromEntries(marked));
  await page.evaluate(async () => {
    window.replied = ['yard.ifc faulty.ifc'];
    // `Intl` writes the month of the header's time stamp.
    window.replied.push('Jan AM');
    // It names the languages too.
    window.replied.push('English XA Pseudo Accents Deutsch Français 한국어 简体中文');
    const { parse } = JSON;
    JSON.parse = (json) =>
      parse(json, (key, value) => {
        // A selection's counts have the names of its types as their keys.
        if (key === 'types') window.replied.push(...Object.keys(value));
        if (typeof value === 'string') window.replied.push(value);
        return value;
      });
    await addViewer({ panels: '', effects: 'none' }).load('/models/yard.ifc');
    await viewer.add('/models/faulty.ifc');
  });
  await frameLeft(page);
  const click = (code) =>
    page
      .getByRole('button', { name: `⟦${english[code]}⟧` })
      .first()
      .click();
  const expectAllMarked = async () => {
    await page.waitForTimeout(300);
    await page.getByText(english['panels.reading']).first().waitFor({ state: 'detached' });
    assert.deepEqual(await page.evaluate(unmarkedWords), []);
  };

  const tools = Object.keys(panelTexts).filter((code) => /^(?!site)\w+\.title$/.test(code));
  assert.equal(await page.getByRole('toolbar').getByRole('button').count(), tools.length);
  const steps = {
    'section.title': ['section.horizontal'],
    'export.title': ['export.copy-link'],
    'problems.title': ['problems.tab.check', 'check.run'],
  };
  for (const tool of tools) {
    for (const code of [tool, ...(steps[tool] ?? [])]) {
      await click(code);
      await expectAllMarked();
    }
  }
  for (const targets of [[ids.wall, ids.slab], ids.wall]) {
    await page.evaluate((targets) => viewer.select(targets), targets);
    await expectAllMarked();
  }
  for (const code of ['details.raw', 'action.walk']) {
    await click(code);
    await expectAllMarked();
  }
  await page.evaluate(() => viewer.add('/missing.ifc').catch(() => undefined));
  await expectAllMarked();

  await page.evaluate(() => viewer.shadowRoot.querySelector('.toolbar').append('Unlisted'));
  assert.deepEqual(await page.evaluate(unmarkedWords), ['Unlisted']);
});

test('a translation loads when its language is needed, and what it lacks stays English', async () => {
  const page = await inspect(session, 'yard.ifc');
  await page.evaluate(async () => {
    const { addLanguage } = await import('/dist/oriel-viewer.js');
    window.requests = 0;
    await addLanguage('pl', async () => {
      window.requests++;
      return {
        'files.title': 'Pliki',
        'panels.elements': {
          one: '{count} element',
          few: '{count} elementy',
          other: '{count} elementów',
        },
        'details.selection': 'Wybór {misspelt}',
      };
    });
    await viewer.select(await viewer.search('Ifc'));
    await viewer.select(viewer.selection.slice(0, 3));
  });
  await button(page, 'Files').waitFor();
  assert.equal(await page.evaluate(() => requests), 0);

  await page.evaluate(() => (document.documentElement.lang = 'pl-PL'));
  await button(page, 'Pliki').waitFor();
  await expectText(page.getByRole('region', { name: 'Details' }), '3 elementy', 'Selection');
  await expectInPage(page, () => events.filter(({ aspect }) => aspect === 'language').length, 1);

  await page.evaluate(async () => (await import('/dist/oriel-viewer.js')).setLanguage('en'));
  await button(page, 'Files').waitFor();
  await page.evaluate(async () => (await import('/dist/oriel-viewer.js')).setLanguage(undefined));
  await button(page, 'Pliki').waitFor();
  assert.equal(await page.evaluate(() => requests), 1);
});

test('numbers and dates follow the language of the page, and the engine’s labels its translation', async () => {
  const page = await inspect(session, 'yard.ifc', 'measure');
  await addLanguage(page, 'de', { 'relation.contained-in': 'Enthalten in' });
  await press(page, 'Face');
  await clickAt(page, spots.wall);
  await expectText(page.getByRole('log'), '11,200 m²');

  await page.evaluate((wall) => viewer.select(wall), ids.wall);
  const details = page.getByRole('region', { name: 'Details' });
  await expectText(details, '0,25 W/(m²·K)', '8,96 m³', 'Enthalten in');
  await press(page, 'Files');
  await page.getByText('Header').click();
  await expectText(page.getByRole('region', { name: 'Files' }), '01.01.2026');
});

test('an error has a code, arguments and an English message, and is shown translated', async () => {
  const page = await session.show('yard.ifc');
  const thrown = await page.evaluate(() =>
    viewer
      .colour([], 'blau')
      .catch(({ reason, code, args, message }) => ({ reason, code, args, message })),
  );
  const message = '“blau” is not a CSS colour.';
  assert.deepEqual(thrown, {
    reason: 'invalid',
    code: 'invalid-colour',
    args: { colour: 'blau' },
    message,
  });

  await addLanguage(page, 'de', { 'fetch-not-found': '{name} gibt es nicht ({status}).' });
  await page.evaluate(() => viewer.load('/missing.ifc').catch(() => undefined));
  await expectText(page.getByRole('alert'), 'missing.ifc gibt es nicht (404).');
  const detail = await page.evaluate(() => events.find(({ type }) => type === 'error'));
  assert.deepEqual(
    [detail.code, detail.args],
    ['fetch-not-found', { name: 'missing.ifc', status: 404 }],
  );
  assert.match(detail.message, /was not found/);
});

const setPageLanguage = (page, tag) =>
  page.evaluate((tag) => (document.documentElement.lang = tag), tag);

test('the four languages follow the page, and each is fetched only when it is needed', async () => {
  const page = await inspect(session, 'yard.ifc');
  const fetched = () =>
    performance
      .getEntriesByType('resource')
      .flatMap(({ name }) => /\/(de|fr|ko|zh)-\w+\.js$/.exec(name)?.[1] ?? []);
  await page.evaluate((wall) => viewer.select(wall), ids.wall);
  await expectInPage(page, fetched, []);

  const expected = [];
  for (const [tag, chunk, details, relation] of [
    ['de-CH', 'de', 'Details', 'Enthalten in'],
    ['fr', 'fr', 'Détails', 'Contenu dans'],
    ['zh-CN', 'zh', '详情', '包含于'],
    ['ko-KR', 'ko', '세부 정보', '소속 공간'],
  ]) {
    await setPageLanguage(page, tag);
    await expectText(page.getByRole('region', { name: details }), relation);
    expected.push(chunk);
    await expectInPage(page, fetched, expected);
  }
  // Simplified characters are not for a page in Traditional Chinese.
  await setPageLanguage(page, 'zh-TW');
  await button(page, 'Files').waitFor();
  await addLanguage(page, 'zh', { 'files.title': '档案' });
  await button(page, '档案').waitFor();
});

test('the engine’s problems and errors are in German on a German page', async () => {
  const page = await inspect(session, 'faulty.ifc', 'problems');
  await setPageLanguage(page, 'de');
  await expectText(page.getByRole('region', { name: 'Probleme' }), /nicht dargestellt: #\d+ Ifc/);
  const untranslated = await page.evaluate(async () => {
    const { problems } = await model.problems();
    return problems.map((problem) => viewer.textOf(problem) === problem.message);
  });
  assert.deepEqual([...new Set(untranslated)], [false]);

  await page.evaluate(() => viewer.load(new File(['%PDF-1.7'], 'a.ifc')).catch(() => undefined));
  await expectText(page.getByRole('alert').first(), 'Dies ist ein PDF-Dokument, keine IFC-Datei.');
});

test('the user’s choice of language comes before the page’s, and outlasts the visit', async () => {
  const page = await inspect(session, 'yard.ifc', 'display');
  await setPageLanguage(page, 'fr');
  await page.getByLabel('Langue').waitFor();
  assert.deepEqual(await page.getByLabel('Langue').getByRole('option').allInnerTexts(), [
    'Automatique',
    'English',
    'Deutsch',
    'Français',
    '한국어',
    '简体中文',
  ]);
  await page.getByLabel('Langue').selectOption('Deutsch');
  await button(page, 'Dateien').waitFor();
  await expectNoViolations(page);

  await page.reload();
  await page.evaluate(() => {
    document.documentElement.lang = 'fr';
    addViewer({ panels: 'display' });
  });
  await page.getByLabel('Sprache').selectOption('Automatisch');
  await button(page, 'Fichiers').waitFor();
  const stored = await page.evaluate(() => localStorage.getItem('oriel-viewer.preferences'));
  assert.deepEqual(JSON.parse(stored), { version: 1 });
});

test('a language that cannot be fetched leaves the text in English, and says so', async () => {
  const page = await inspect(session, 'yard.ifc', 'display');
  await page.route('**/ko-*.js', (route) => route.abort());
  await page.getByLabel('Language').selectOption('한국어');
  await page.getByText('This language could not be loaded.').waitFor();
  await button(page, 'Files').waitFor();
});

test('the site takes the first of the browser’s languages that it has', async () => {
  const page = await session.newPage({ ...desktop, serviceWorkers: 'block' });
  await page.addInitScript(() =>
    Object.defineProperty(navigator, 'languages', { value: ['pl', 'zh-TW', 'de-AT', 'en'] }),
  );
  await page.goto(`${session.url}/site/?src=/models/yard.ifc`);
  await expectText(page.getByRole('banner'), 'Dateien bleiben auf Ihrem Gerät.', 'Einbetten');
  await expectText(page.getByRole('navigation', { name: 'Beispiele' }), 'Brücke Entlang einer');
  await button(page, 'Dateien').waitFor();
});

test('no file of the package has a translation but its own', () => {
  const dist = join(root, 'www/dist');
  const inGerman = readdirSync(dist).filter(
    (name) => name.endsWith('.js') && readFileSync(join(dist, name), 'utf8').includes('Geschoss'),
  );
  assert.match(inGerman.join(' '), /^de-\w+\.js$/);
});
