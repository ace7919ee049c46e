// The tables of messages agree with each other, and with the engine's sources.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/setup/shell.js';
import { translate } from '../src/messages/catalogue.js';
import { engineTables, tables } from '../src/messages/english.js';
import { availableLanguages, setLanguage } from '../src/messages/language.js';
import { engineMessages } from './support/engine-messages.js';

const folder = join(root, 'www/src/messages');
const english = Object.assign({}, ...tables);
const languages = availableLanguages().filter((tag) => tag !== 'en');

const formsOf = (template) => (typeof template === 'string' ? { other: template } : template);
const placeholdersOf = (text) => [...new Set(text.match(/\{[^}]*\}/g))].sort();
const without = (codes, others) => codes.filter((code) => !others.includes(code));

test('no two tables have the same code', () => {
  assert.equal(Object.keys(english).length, tables.flatMap(Object.keys).length);
});

test('every English table is listed for translators', async () => {
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.ts'))) {
    const { english: table } = await import(`../src/messages/${name}`);
    assert.ok(!table || tables.includes(table), `english.ts lacks ${name}`);
  }
});

for (const tag of languages) {
  const { translation } = await import(`../src/messages/${new Intl.Locale(tag).language}/index.js`);

  test(`${tag} has every message, and no other`, () => {
    const [wanted, given] = [english, translation].map(Object.keys);
    assert.deepEqual(
      { lacking: without(wanted, given), unknown: without(given, wanted) },
      { lacking: [], unknown: [] },
    );
  });

  test(`${tag} has the placeholders of the English, and its own plural forms`, () => {
    const { pluralCategories } = new Intl.PluralRules(tag).resolvedOptions();
    for (const [code, template] of Object.entries(translation)) {
      const wanted = placeholdersOf(formsOf(english[code] ?? '').other);
      for (const [category, text] of Object.entries(formsOf(template))) {
        assert.ok(text, `${code} is empty`);
        assert.deepEqual(placeholdersOf(text), wanted, code);
        assert.ok(pluralCategories.includes(category), `${code} has the form ${category}`);
      }
    }
  });

  test(`${tag} names each face of the cube with the word that it shows, for speech input`, () => {
    for (const face of ['top', 'south', 'east', 'north', 'west', 'bottom']) {
      const [shown, name] = [`cube.${face}`, `cube.${face}-view`].map((code) => translation[code]);
      assert.ok(name.toLowerCase().includes(shown.toLowerCase()), `${name} lacks ${shown}`);
    }
  });

  test(`${tag} separates the usual values of topics as the panel splits them`, () => {
    for (const code of Object.keys(english).filter((code) => code.startsWith('topics.usual.')))
      assert.equal(translation[code].split(', ').length, english[code].split(', ').length, code);
  });
}

test('the English tables have every code of the engine, with arguments that it gives', () => {
  const messages = engineMessages().filter(({ crate }) => crate !== 'check');
  const codes = messages.map(({ code }) => code);
  assert.deepEqual(
    {
      lacking: without(codes, Object.keys(english)),
      unknown: without(engineTables.flatMap(Object.keys), codes),
    },
    { lacking: [], unknown: [] },
  );
  for (const { code, args } of messages) {
    const named = placeholdersOf(formsOf(english[code]).other).map((each) => /\w+/.exec(each)[0]);
    assert.deepEqual(without(named, args), [], code);
  }
});

test('a code of the engine means one thing', () => {
  const meanings = new Map();
  for (const { code, crate, english: text } of engineMessages()) {
    assert.equal(meanings.get(code) ?? text, text, code);
    meanings.set(code, text);
    if (crate === 'check') assert.ok(!(code in english), `${code} is also a finding of the check`);
  }
});

test('the site’s page has the English of its table', () => {
  const page = readFileSync(join(root, 'www/site/index.html'), 'utf8');
  const marked = [...page.matchAll(/data-text="(.*?)"\s*>([^<]*)</g)];
  assert.ok(marked.length > 0);
  for (const [, code, text] of marked)
    assert.equal(text.replace(/\s+/g, ' ').trim(), english[code]);
});

test('a fault names its cause, and a requirement is built from its phrases', async (t) => {
  await setLanguage('de');
  t.after(() => setLanguage(undefined));
  const say = (code, args) => ({ code, args, message: 'English' });
  const fault = { record: 7, class: 'IfcPolyline', cause: 'dangling', attribute: 'Points' };
  assert.equal(
    translate(say('shape-not-drawn', { ...fault, target: 9 })),
    'Eine Geometrie wurde nicht dargestellt: #7 IfcPolyline verweist in Points auf #9, das in der Datei fehlt.',
  );
  assert.match(
    translate(say('shape-not-drawn', { ...fault, class: null, cause: 'zero' })),
    /null\.$/,
  );
  assert.equal(translate(say('shape-not-drawn', { ...fault, cause: 'unheard-of' })), 'English');

  const thing = say('the-attribute', { name: say('just-value', { value: 'Name' }) });
  const condition = say('either-value', { first: ['A', 'B'], last: 'C' });
  assert.equal(
    translate(say('must-have-value', { thing, condition })),
    'Muss das Attribut Name haben, und der Wert muss A, B oder C sein.',
  );
});
