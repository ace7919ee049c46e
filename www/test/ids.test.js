// Checking against an IDS: the headless API, the element and the panel.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { federate, open } from 'oriel-viewer/headless';
import { expectNoViolations } from './support/accessibility.js';
import { eventually, expectColours, useBrowser } from './support/browser.js';
import { ids, models } from './support/models.js';
import {
  button,
  desktop,
  details,
  downloaded,
  expectText,
  inspect,
  phone,
  press,
} from './support/panels.js';

const asset = (name) => readFileSync(new URL(`../../assets/${name}`, import.meta.url));
const decode = (bytes) => new TextDecoder().decode(bytes);

const simple = (tag, value) => `<${tag}><simpleValue>${value}</simpleValue></${tag}>`;
const like = (tag, pattern) =>
  `<${tag}><xs:restriction base="xs:string"><xs:pattern value="${pattern}"/></xs:restriction></${tag}>`;
const specification = (name, classes, requirement) =>
  `<specification name="${name}" ifcVersion="IFC4"><applicability minOccurs="0" maxOccurs="unbounded">
  <entity>${like('name', classes)}</entity></applicability><requirements>${requirement}</requirements></specification>`;

/** The yard's red wall passes, and its green column fails. */
const yardIds = `<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <info><title>Yard &lt;b>rules</title></info><specifications>
  ${specification('All is red', 'IFCWALL|IFCCOLUMN', `<attribute>${simple('name', 'Name')}${like('value', 'Red.*')}</attribute>`)}
  ${specification('Ramps', 'IFCRAMP', '<material/>')}
  ${specification('Broken', 'IFCRAMP', '<colour/>')}
  </specifications></ids>`;

const session = useBrowser();
const panel = (page) => page.locator('.panel.ids');
const row = (page, name) => panel(page).getByRole('button', { name });

function drop(page, name, content) {
  return page.evaluate(
    ([name, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], name));
      viewer.dispatchEvent(
        new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    [name, content],
  );
}

async function checkYard(options) {
  const page = await inspect(session, 'yard.ifc', '', options);
  await drop(page, 'yard.ids', yardIds);
  await expectText(panel(page), '2 of 3 specifications are not met.');
  return page;
}

test('the headless API checks several models as one delivery', async () => {
  const both = await federate([Buffer.from(models['yard.ifc']()), asset('house.ifc')]);
  const [yard, house] = both.models;
  const fractions = [];
  const result = await both.checkIds(asset('house.ids'), {
    onProgress: (it) => fractions.push(it),
  });
  assert.equal(fractions.at(-1), 1);
  const doors = result.specifications[1];
  assert.deepEqual([doors.status, doors.applicable, doors.failed], ['failed', 7, 4]);

  const [last, ...none] = await result.failures(1, { offset: 3 });
  assert.deepEqual([last.model === house, none], [true, []]);
  assert.equal(last.shortfalls[0].found.message, 'OverallWidth is 0.9 m.');
  const { passed, failed } = await result.elements(1);
  assert.deepEqual([passed[1].ids.length, failed[0].ids, failed[1].ids.at(-1)], [3, [], last.id]);
  assert.deepEqual(await result.verdicts(last), [
    { specification: 1, shortfalls: last.shortfalls },
  ]);
  assert.match(decode(await result.html()), /OverallWidth is 0\.9 m\./);
  assert.match(decode(await result.csv({ dialect: 'semicolon' })), /;OverallWidth is 0\.9 m\./);

  const alone = await both.checkIds(asset('house.ids'), { models: [yard] });
  assert.equal(alone.specifications[1].applicable, 0);
  await assert.rejects(yard.checkIds(asset('house.ifc')), { code: 'model-for-ids' });
  const signal = AbortSignal.abort();
  await assert.rejects(yard.checkIds(Buffer.from(yardIds), { signal }), { reason: 'cancelled' });
  both.close();
});

test('the element gives what the headless API gives', async () => {
  const page = await session.show('yard.ifc');
  const inPage = await page.evaluate(async () => {
    const result = await viewer.checkIds('/assets/house.ids');
    return [result.specifications, (await result.failures(6)).map(({ shortfalls }) => shortfalls)];
  });
  const yard = await open(Buffer.from(models['yard.ifc']()));
  const result = await yard.checkIds(asset('house.ids'));
  const shortfalls = (await result.failures(6)).map((failure) => failure.shortfalls);
  assert.ok(shortfalls.length > 0);
  assert.deepEqual(inPage, [result.specifications, shortfalls]);
  yard.close();
});

test('a dropped IDS shows what fails, in the panel, in the view and in reports', async () => {
  const page = await checkYard();
  await expectText(
    panel(page),
    'Yard <b>rules',
    'All is red Failed 1 of 2 pass',
    'Ramps Applies to nothing',
    'Broken Cannot pass',
  );
  await row(page, /^Broken/).click();
  await expectText(panel(page), 'IDS 1.0 has no <colour> in <requirements>. Line 8');

  await row(page, /^All is red/).focus();
  await page.keyboard.press('Enter');
  await expectText(
    panel(page),
    'Is of the class matching “IFCWALL|IFCCOLUMN”.',
    'Wanted Must have the attribute Name, and it must be text matching “Red.*”. Found Name is “Green column”.',
  );
  await expectNoViolations(page);

  const ofOne = page.getByRole('group', { name: 'Show the results of this specification' });
  const [onWall, onColumn] = [
    [2, 0, 1],
    [6.5, 0, 1],
  ];
  await press(ofOne, 'Colour');
  await expectColours(page, [onWall, 'green'], [onColumn, 'red']);
  await press(ofOne, 'Failing only');
  await expectColours(page, [onWall, 'pale'], [onColumn, 'green']);
  await press(ofOne, 'Passing only');
  await expectColours(page, [onWall, 'red'], [onColumn, 'pale']);
  await press(ofOne, 'Passing only');
  await expectColours(page, [onWall, 'red'], [onColumn, 'green']);

  await row(page, /^Green column/).click();
  await expectText(details(page), 'IDS 0 of 1 pass', 'Found Name is “Green column”.');
  assert.deepEqual(await page.evaluate(() => viewer.selection.map(({ id }) => id)), [ids.column]);

  for (const format of ['HTML', 'CSV']) {
    const { name, bytes } = await downloaded(page, format);
    assert.equal(name, `yard-ids.${format.toLowerCase()}`);
    assert.match(decode(bytes), /Name is “Green column”\./);
  }
  assert.equal((await downloaded(page, 'BCF')).bytes.toString('latin1', 0, 2), 'PK');
  await press(panel(page), 'Make a topic');
  await expectText(page.locator('.panel.topics'), 'All is red');
});

test('on a phone, it follows the models, and says why a file is no IDS', async () => {
  const page = await checkYard(phone);
  await row(page, /^All is red/).tap();
  await expectText(panel(page), 'Name is “Green column”.');
  await expectNoViolations(page);

  await page.evaluate(() => viewer.add('/models/yard.ifc'));
  await expectText(panel(page), '2 of 4 pass');

  await drop(page, 'page.ids', '<html></html>');
  await expectText(panel(page).getByRole('alert'), 'its outermost element is <html>');
  await button(panel(page), 'Close the IDS').tap();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(panel(page), 'Choose an IDS…').tap(),
  ]);
  await chooser.setFiles({ name: 'yard.xml', mimeType: 'text/xml', buffer: Buffer.from(yardIds) });
  await expectText(panel(page), '2 of 4 pass');
});

test('a check can be cancelled, and run again', async () => {
  const page = await inspect(session, 'yard.ifc');
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    window.isHeld = true;
    Worker.prototype.postMessage = function (call, transfer) {
      const isCheck = call.method === 'answer' && call.args[1].includes('"report"');
      if (isCheck && window.isHeld) window.wasAsked = true;
      else post.call(this, call, transfer);
    };
  });
  await drop(page, 'yard.ids', yardIds);
  await eventually(async () => assert.ok(await page.evaluate(() => window.wasAsked)));
  await panel(page).getByRole('progressbar', { name: 'Checking' }).waitFor();
  await press(panel(page), 'Cancel');
  await expectText(panel(page), 'The check was cancelled.');
  await page.evaluate(() => (window.isHeld = false));
  await press(panel(page), 'Check again');
  await expectText(panel(page), '1 of 2 pass');
});

test('an IDS may come before the model, and then checks it', async () => {
  const page = await session.open(desktop);
  await page.evaluate(
    () => void addViewer({ effects: 'none', panels: '', ids: '/assets/house.ids' }),
  );
  await expectText(panel(page), 'Open a model, and it will be checked');
  await page.evaluate(() => viewer.load('/assets/house.ifc'));
  await expectText(panel(page), '4 of 9 specifications are not met.');
});
