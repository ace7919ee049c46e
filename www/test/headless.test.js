// What the headless API has beside its meshes and details: queries, exports and federations.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { federate, open } from 'oriel-viewer/headless';
import { ids, models } from './support/models.js';
import { zip } from './support/zip.js';

const bytesOf = (name) => Buffer.from(models[name]());
const lines = (bytes) => new TextDecoder().decode(bytes).trimEnd().split('\r\n');

function gltfOf(glb) {
  const bytes = Buffer.from(glb);
  return JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
}

test('it answers any query, and ignores options that are meant for another call', async () => {
  const shared = { units: 'metric', limit: 1, openings: true, note: 'mine' };
  const model = await open(bytesOf('yard.ifc'), shared);
  assert.deepEqual(model.query('expand', { keys: [ids.wall] }), [ids.wall]);
  assert.deepEqual(model.query('mapCoordinates', { point: [1, 2, 3] }), [1001, 2002, 33]);
  assert.equal(model.element(ids.wall, shared).name, 'Red wall');
  assert.equal(model.search('Ifc', shared).rows.length, 1);
  assert.equal(model.summary(shared).schema, 'IFC4');
  assert.throws(() => model.query('search', { txet: 'wall' }), { reason: 'invalid' });
  model.close();
  await assert.rejects(model.csv(), /closed/);
});

test('it exports tables in either dialect', async () => {
  const model = await open(bytesOf('yard.ifc'));
  const [, row, ...others] = lines(await model.csv({ ids: [ids.wall], dialect: 'semicolon' }));
  assert.match(row, /;IfcWall;Red wall;.*;0,8$/);
  assert.deepEqual(others, []);
  assert.deepEqual(lines(await model.checkCsv()), ['Rule,Description,Id,Class,Line,Message']);
  model.close();
});

test('a federation aligns its models, and exports them together', async () => {
  const federation = await federate([
    { name: 'yard', bytes: bytesOf('yard.ifc') },
    bytesOf('annex.ifc'),
  ]);
  const offsets = federation.models.map(({ transform }) =>
    [...transform.subarray(12, 15)].map((metres) => Math.round(metres) + 0),
  );
  assert.deepEqual(offsets, [
    [0, 0, 0],
    [8, 0, 0],
  ]);
  const names = new Set(lines(await federation.csv()).map((line) => line.split(',')[0]));
  assert.deepEqual([...names], ['Model', 'yard', '2']);
  const { nodes } = gltfOf(await federation.glb());
  assert.deepEqual(
    nodes.at(-1).children.map((child) => nodes[child].name),
    ['yard', '2'],
  );

  federation.models[0].close();
  assert.equal(federation.models[1].search('magenta').ids.length, 1);
  federation.close();
});

test('a federation takes every model of a zip, and ifcXML among them', async () => {
  const archive = zip({
    'yard.ifc': models['yard.ifc'](),
    'wall.ifcxml': '<ifcXML><IfcWall Name="Plain wall"/></ifcXML>',
  });
  const federation = await federate([archive]);
  assert.deepEqual(
    federation.models.map((model) => model.search('plain').ids.length),
    [0, 1],
  );
  federation.close();
});
