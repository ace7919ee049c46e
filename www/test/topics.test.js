// The panel of BCF topics, and what it keeps in the browser.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PNG } from 'pngjs';
import { readBcf, writeBcf } from '../dist/headless.js';
import { mergeTopic } from '../src/panels/topics/merge.js';
import { markSaved, recordFromFile } from '../src/panels/topics/records.js';
import { expectNoViolations } from './support/accessibility.js';
import {
  drag,
  eventually,
  expectColours,
  expectInPage,
  selectedIds,
  share,
  useBrowser,
} from './support/browser.js';
import { hostile, ids, spots } from './support/models.js';
import {
  button,
  desktop,
  downloaded,
  expectText,
  inspect,
  phone,
  press,
} from './support/panels.js';

let served;
const session = useBrowser({
  route: (request, response) => request.url === '/served.bcf' && response.end(served),
});
const panel = (page) => page.getByRole('region', { name: 'Topics' });
const field = (page, name) => panel(page).getByLabel(name, { exact: true });
const guid = (number) => `00000000-0000-4000-8000-00000000000${number}`;
const day = (number) => `2026-01-0${number}T00:00:00Z`;

function topic(number, fields) {
  return {
    guid: guid(number),
    title: `Topic ${number}`,
    status: 'Open',
    creationDate: day(1),
    comments: [],
    viewpoints: [],
    ...fields,
  };
}

async function drop(page, name, topics) {
  const { bytes } = await writeBcf({ topics });
  await page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      viewer.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    [name, [...bytes]],
  );
}

/** Loads a page anew, and shows the panel in it. */
async function showTopics(page) {
  await page.goto(`${session.url}/page.html`);
  await page.evaluate(() =>
    addViewer({ panels: 'topics', effects: 'none' }).load('/models/yard.ifc'),
  );
}

test('a topic is made from the view, drawn on, commented on and saved', async () => {
  const page = await inspect(session, 'yard.ifc');
  await page.evaluate(
    ({ column, slab }) => Promise.all([viewer.select(column), viewer.hide(slab)]),
    ids,
  );
  await press(page, 'Analyse');
  await page.getByRole('button', { name: /^Topics/ }).click();
  await press(page, 'New topic');
  await field(page, 'Title').fill('Move the column');
  await field(page, 'Your name').fill('checker@example.com');
  await field(page, 'Status').selectOption('In progress');
  await field(page, 'Priority').selectOption('High');
  await field(page, 'Assigned to').fill('author@example.com');
  await field(page, 'Due').fill('2027-03-04');
  await field(page, 'Labels').fill('Structure, Porch');
  await field(page, 'Your comment').fill('By one metre');
  await press(page, 'Add comment');

  await press(page, 'Draw on the picture');
  const canvas = page.getByRole('application', { name: 'The picture' });
  const { x, y } = await canvas.boundingBox();
  await drag(page, [x + 20, y + 20], [80, 40]);
  await press(page, 'Box');
  await canvas.press('Enter');
  await canvas.press('ArrowUp');
  await press(page, 'Text');
  await page.getByLabel('The text to place').fill('Here');
  await page.mouse.click(x + 300, y + 30);
  await expectNoViolations(page);
  await press(page, 'Done');
  await expectNoViolations(page);

  await press(page, 'All topics');
  await expectText(panel(page), 'have not been saved to a file', '1. Move the column');
  await press(page, '3.0');
  const file = await downloaded(page, 'Save as BCF');
  await expectText(panel(page), 'All changes are saved');
  const bcf = await readBcf(file.bytes);
  const [saved] = bcf.topics;
  assert.deepEqual(
    [
      file.name,
      bcf.version,
      saved.status,
      saved.priority,
      saved.assignedTo,
      saved.dueDate,
      saved.labels,
      saved.creationAuthor,
    ],
    [
      'yard.bcf',
      '3.0',
      'In progress',
      'High',
      'author@example.com',
      '2027-03-04T12:00:00Z',
      ['Structure', 'Porch'],
      'checker@example.com',
    ],
  );
  assert.deepEqual(
    saved.comments.map(({ comment, author }) => [comment, author]),
    [['By one metre', 'checker@example.com']],
  );
  const snapshot = PNG.sync.read(Buffer.from(saved.viewpoints[0].snapshot.snapshot_data, 'base64'));
  const redIn = (left, top, width, height) => {
    const part = new PNG({ width, height });
    PNG.bitblt(snapshot, part, left, top, width, height, 0, 0);
    return share(part, 'red');
  };
  assert.ok(
    redIn(10, 10, 140, 80) > 0.01 &&
      redIn(330, 15, 140, 50) > 0.01 &&
      redIn(270, 160, 120, 40) > 0.01,
  );

  await page.evaluate(() => Promise.all([viewer.select([]), viewer.showAll()]));
  await press(page, 'Topic 1: Move the column');
  await expectInPage(page, selectedIds, [ids.column]);
  await expectColours(page, [spots.slab, 'pale']);
  assert.equal(await button(page, 'Draw on the picture').count(), 0);
  await press(page, 'All topics');
  await expectColours(page, [spots.slab, 'yellow']);
});

test('what is typed survives a reload, and two tabs lose nothing of each other’s', async () => {
  const page = await inspect(session, 'yard.ifc', 'topics');
  await press(page, 'New topic');
  await field(page, 'Title').fill('First tab');
  await field(page, 'Your comment').fill('Half a thou');

  const other = await page.context().newPage();
  await showTopics(other);
  await panel(other)
    .getByRole('button', { name: /First tab/ })
    .click();
  await field(other, 'Description').fill('Second tab');
  await field(page, 'Priority').selectOption('Low');
  await eventually(async () =>
    assert.equal(await field(page, 'Description').inputValue(), 'Second tab'),
  );
  await eventually(async () => assert.equal(await field(other, 'Priority').inputValue(), 'Low'));
  await other.close();

  await showTopics(page);
  await expectText(panel(page), 'have not been saved to a file');
  await panel(page)
    .getByRole('button', { name: /First tab/ })
    .click();
  const values = ['Description', 'Priority', 'Your comment'].map((name) =>
    field(page, name).inputValue(),
  );
  assert.deepEqual(await Promise.all(values), ['Second tab', 'Low', 'Half a thou']);
});

test('a newer copy of a file is merged, the list is filtered, and text stays text', async () => {
  const page = await inspect(session, 'yard.ifc');
  const viewpoint = { guid: guid(9), components: { selection: [{ ifc_guid: '0'.repeat(22) }] } };
  const first = topic(1, {
    title: hostile.name,
    referenceLinks: [hostile.address],
    viewpoints: [viewpoint],
    labels: ['Fire'],
  });
  await drop(page, 'review.bcf', [first, topic(2, { assignedTo: 'author@example.com' })]);
  await panel(page).getByRole('button', { name: hostile.name }).click();
  await expectText(
    panel(page),
    '1 of this view’s 1 element is not in the open models',
    hostile.address,
  );
  assert.equal(await panel(page).locator('img, a').count(), 0);
  await field(page, 'Description').fill('Mine');

  const comments = [
    { guid: guid(8), comment: 'Mended', date: day(3), author: 'author@example.com' },
  ];
  const newer = {
    ...first,
    status: 'Closed',
    description: 'Theirs',
    modifiedDate: day(3),
    comments,
  };
  await drop(page, 'review-2.bcf', [newer, topic(3)]);
  await page.getByText('Merged: 1 new, 1 changed.').waitFor();
  await panel(page).getByText('Filter').click();
  for (const [name, value] of [
    ['Status', 'Closed'],
    ['Assigned to', 'author@example.com'],
    ['Labels', 'Fire'],
  ]) {
    await field(page, name).selectOption(value);
    await expectText(panel(page), '1 of 3');
    await field(page, name).selectOption('');
  }
  await panel(page).getByRole('button', { name: hostile.name }).click();
  await expectText(
    panel(page),
    'Mended',
    'Description is different in the file that you opened: “Theirs”',
  );
  assert.equal(await field(page, 'Description').inputValue(), 'Mine');
  await press(page, 'Use that');
  await eventually(async () =>
    assert.equal(await field(page, 'Description').inputValue(), 'Theirs'),
  );
  await press(page, 'Delete this topic');
  await press(page, 'Delete');
  await expectText(panel(page), '2 of 2');
});

test('on a phone whose storage is forbidden, a file from a URL opens, and the work can still be saved', async () => {
  served = (await writeBcf({ topics: [topic(1)] })).bytes;
  const init = () => {
    indexedDB.open = () => {
      throw new DOMException('Forbidden', 'SecurityError');
    };
  };
  const page = await session.open({ ...phone, init });
  await page.evaluate(() => void addViewer({ panels: '', bcf: '/served.bcf' }));
  await expectText(panel(page), 'cannot keep your work');
  await panel(page)
    .getByRole('button', { name: /Topic 1/ })
    .tap();
  await field(page, 'Title').fill('Changed');
  await expectNoViolations(page);
  await button(page, 'All topics').tap();
  const { bytes } = await downloaded(page, 'Save as BCF');
  assert.equal((await readBcf(bytes)).topics[0].title, 'Changed');
});

test('version 1 of the stored topics opens', async () => {
  const page = await session.open(desktop);
  const list = { version: 1, id: 'list', name: 'Stored', bcf: {}, usedAt: 1, hasDeletions: false };
  const record = {
    version: 1,
    listId: 'list',
    order: 1,
    topic: topic(1),
    revision: 2,
    savedRevision: 1,
    conflicts: {},
    draft: 'Draft',
    newViewpoints: [],
  };
  await page.evaluate(
    async ([list, record]) => {
      const request = indexedDB.open('oriel-viewer.topics', 1);
      request.onupgradeneeded = () => {
        request.result.createObjectStore('lists', { keyPath: 'id' }).put(list);
        request.result
          .createObjectStore('topics', { keyPath: ['listId', 'topic.guid'] })
          .put(record);
      };
      await new Promise((resolve) => (request.onsuccess = resolve));
    },
    [list, record],
  );
  await showTopics(page);
  await expectText(panel(page), 'Stored', 'have not been saved to a file');
  await panel(page)
    .getByRole('button', { name: /Topic 1/ })
    .click();
  assert.equal(await field(page, 'Your comment').inputValue(), 'Draft');
});

test('a merge takes each field from the side that has changed it', () => {
  const state = (status, number) => topic(1, { status, modifiedDate: day(number) });
  const read = recordFromFile('list', 0, state('Open', 2));
  const edited = { ...read, topic: state('Mine', 4) };
  const sent = markSaved(edited, edited);
  const merged = (record, theirs) => {
    const { topic, conflicts } = mergeTopic(record, theirs);
    return [topic.status, conflicts.status];
  };
  assert.deepEqual(merged(read, state('Closed', 3)), ['Closed', undefined]);
  assert.deepEqual(merged(read, state('Older', 1)), ['Open', undefined]);
  assert.deepEqual(merged(edited, state('Open', 5)), ['Mine', undefined]);
  assert.deepEqual(merged(edited, state('Closed', 5)), ['Mine', 'Closed']);
  assert.deepEqual(merged(sent, state('Closed', 5)), ['Closed', undefined]);
  assert.deepEqual(merged(sent, state('Open', 5)), ['Mine', 'Open']);
  assert.deepEqual(merged({ ...sent, topic: state('Later', 6) }, sent.topic), ['Later', undefined]);
});

test('a file that is no BCF is refused by cause', async () => {
  await assert.rejects(readBcf(new TextEncoder().encode('ISO-10303-21;')), {
    reason: 'invalid',
    code: 'bcf-not-zip',
  });
});
