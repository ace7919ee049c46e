// Models whose text is in a code page, in the element, its panels and the headless API.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open } from '../dist/headless.js';
import { expectColours, expectInPage, useBrowser } from './support/browser.js';
import { ids, models, spots } from './support/models.js';
import { desktop, details, expectText, frameLeft, press } from './support/panels.js';
import { zip } from './support/zip.js';

/** A name in each code page, with its bytes. The Japanese and the Big5 one each have a 0x5C. */
const samples = [
  ['gbk', '基本墙:常规', 'bbf9b1bec7bd3ab3a3b9e6'],
  ['big5', '功能牆鋼筋混凝土', 'a55cafe0c0f0bffbb5acb256beaea467'],
  ['shift_jis', '仕上表コンクリート', '8e648fe3955c83528393834e838a815b8367'],
  ['euc-kr', '콘크리트 기본 벽', 'c4dcc5a9b8aec6ae20b1e2babb20baae'],
  ['windows-1250', 'Příčka dřevěná', '50f8ede86b612064f86576ec6ee1'],
  ['windows-1251', 'Базовая стена', 'c1e0e7eee2e0ff20f1f2e5ede0'],
  ['windows-1252', 'Fenêtre 2 m³', '46656eea7472652032206db3'],
];

/** The yard, with these bytes as the wall's name. */
function yardWith(hex) {
  const name = Buffer.from(hex, 'hex').toString('latin1');
  return Buffer.from(
    models['yard.ifc']().replaceAll('Red wall', () => name),
    'latin1',
  );
}

const session = useBrowser({
  route: (request, response) => {
    const hex = /^\/coded\/(\w+)\.ifc$/.exec(request.url)?.[1];
    if (hex) response.end(yardWith(hex));
    return Boolean(hex);
  },
});
const [[, chinese, gbkBytes]] = samples;
const expected = samples.map(([encoding, name]) => ({
  name,
  encoding: { name: encoding, isGuess: true },
  notices: encoding === 'windows-1252' ? [] : [encoding],
}));

test('the element guesses each code page, and fetches the guesser only when it must', async () => {
  const page = await session.open();
  const fetched = [];
  page.context().on('request', (request) => fetched.push(request.url()));
  const read = (url) =>
    page.evaluate(
      async ([url, wall]) => {
        window.model = await (window.viewer ?? addViewer({ effects: 'none' })).load(url);
        const { problems } = await model.problems();
        return {
          name: (await model.element(wall)).name,
          encoding: (await model.summary()).encoding,
          notices: problems.map(({ args }) => args.encoding),
        };
      },
      [url, ids.wall],
    );
  const inUtf8 = await read(`/coded/${Buffer.from(chinese).toString('hex')}.ifc`);
  assert.deepEqual(inUtf8, { name: chinese, encoding: undefined, notices: [] });
  assert.ok(!fetched.some((url) => url.includes('code-page')));

  const results = [];
  for (const [, , hex] of samples) results.push(await read(`/coded/${hex}.ifc`));
  assert.deepEqual(results, expected);
  assert.equal(fetched.filter((url) => url.includes('code-page_bg')).length, 1);
});

test('the headless API makes the same guesses, and takes a choice', async () => {
  const results = [];
  for (const [, , hex] of samples) {
    const model = await open(yardWith(hex));
    const notices = model.problems().map(({ args }) => args.encoding);
    results.push({
      name: model.element(ids.wall).name,
      encoding: model.summary().encoding,
      notices,
    });
    model.close();
  }
  assert.deepEqual(results, expected);

  const model = await open(zip({ 'a.ifc': yardWith('d1f2e5ede0') }), { encoding: 'koi8-r' });
  assert.equal(model.element(ids.wall).name, 'яРЕМЮ');
  assert.ok(Buffer.from(await model.csv()).includes('яРЕМЮ'));
  model.close();
  await assert.rejects(open(yardWith('41'), { encoding: 'klingon' }), {
    reason: 'invalid',
    code: 'unknown-encoding',
  });
});

test('ifcXML is read in the encoding that it declares', async () => {
  const [head, tail] =
    `<?xml version="1.0" encoding="GB2312"?><ifcXML><IfcMaterial id="i1" Name="@"/></ifcXML>`.split(
      '@',
    );
  const model = await open(
    Buffer.concat([Buffer.from(head), Buffer.from(gbkBytes, 'hex'), Buffer.from(tail)]),
  );
  assert.equal(model.element(1).name, chinese);
  assert.equal(model.summary().encoding, undefined);
  model.close();
});

test('the Problems panel names the guess and takes another, and the view stays', async () => {
  const page = await session.open(desktop);
  await page.evaluate(
    async ([url, { wall, slab }]) => {
      await addViewer({ panels: 'problems', effects: 'none' }).load(url);
      await viewer.add('/models/annex.ifc');
      await Promise.all([viewer.select(wall), viewer.colour(slab, 'blue')]);
    },
    [`/coded/${gbkBytes}.ifc`, ids],
  );
  await frameLeft(page);
  const panel = page.getByRole('region', { name: 'Problems' });
  await expectText(panel, 'It was read as gbk, which is a guess');
  await expectText(details(page), chinese);
  const csv = () => page.evaluate(async () => (await viewer.models[0].csv()).text());
  assert.ok((await csv()).includes(chinese));
  const before = await page.evaluate(() => viewer.saveView());

  await panel.getByRole('combobox', { name: 'Encoding' }).selectOption('windows-1251');
  await expectText(details(page), '»щ±ѕЗЅ');
  await expectInPage(page, () => viewer.saveView(), before);
  await expectColours(page, [spots.slab, 'blue']);
  assert.ok((await csv()).includes('»щ±ѕЗЅ'));
  await press(page, 'Files');
  assert.equal(await page.getByRole('combobox', { name: 'Encoding' }).inputValue(), 'windows-1251');
});

test('without its guesser, the element assumes Western text and says so', async () => {
  const page = await session.open();
  await page.context().route('**/code-page*', (route) => route.fulfill({ status: 404 }));
  const codes = await page.evaluate(async (url) => {
    const { problems } = await (await addViewer().load(url)).problems();
    return problems.map(({ code, args }) => [code, args.encoding]);
  }, `/coded/${gbkBytes}.ifc`);
  assert.deepEqual(codes, [['encoding-guessed', 'windows-1252']]);
});
