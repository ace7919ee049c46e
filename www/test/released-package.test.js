// The package and the headless API of version 0.1.0. See released/README.md.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import {
  assertHasFields,
  assertHasNames,
  assertIncludes,
  describedIds,
  fixture,
  ids,
  wallGuid,
} from './released/released.js';
import { zip } from './support/zip.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const bytesOf = (name) => new TextEncoder().encode(fixture(name));

test('the entries, and the files that users point at', async () => {
  assertIncludes(manifest, {
    name: 'oriel-viewer',
    type: 'module',
    exports: {
      '.': { default: './www/dist/oriel-viewer.js' },
      './headless': { default: './www/dist/headless.js' },
      './custom-elements.json': './www/dist/custom-elements.json',
      './package.json': './package.json',
    },
  });
  const inPackage = ['oriel-viewer.js', 'headless.js', 'custom-elements.json'];
  const samples = ['bridge', 'house', 'road', 'showcase'].map((name) => `samples/${name}.ifc`);
  // A browser that has visited the site looks for its next service worker at offline.js.
  const inSite = ['index.html', 'embed.html', 'oriel-viewer.js', 'offline.js', ...samples];
  const paths = [
    ...inPackage.map((name) => `www/dist/${name}`),
    ...inSite.map((name) => `www/site-dist/${name}`),
  ];
  for (const path of paths) assert.ok(existsSync(join(root, path)), path);

  const { OrielViewer, OrielError } = await import('oriel-viewer');
  assert.equal(typeof OrielViewer, 'function');
  const error = new OrielError('invalid', 'Some text', { cause: 7 });
  assert.ok(error instanceof Error);
  assertIncludes(error, { name: 'OrielError', reason: 'invalid', message: 'Some text', cause: 7 });
});

test('the exported types, with their members and the words of their unions', () => {
  for (const [entry, list] of [
    ['.', 'types'],
    ['./headless', 'headless-types'],
  ]) {
    const path = join(root, manifest.exports[entry].types);
    const options = { strict: true, target: ts.ScriptTarget.ES2022, types: [] };
    const program = ts.createProgram([path], { ...options, module: ts.ModuleKind.NodeNext });
    const checker = program.getTypeChecker();
    const module = checker.getSymbolAtLocation(program.getSourceFile(path));
    const names = checker.getExportsOfModule(module).flatMap((symbol) => {
      const isAlias = symbol.flags & ts.SymbolFlags.Alias;
      const target = isAlias ? checker.getAliasedSymbol(symbol) : symbol;
      const members = membersOf(checker.getDeclaredTypeOfSymbol(target), program);
      return [symbol.name, ...members.map((member) => `${symbol.name} ${member}`)];
    });
    assertHasNames(list, names);
  }
});

/** The words of a union, or the members of an object type that the DOM does not declare. */
function membersOf(type, program) {
  const parts = type.isUnion() ? type.types : [type];
  const words = parts.filter((part) => part.isStringLiteral()).map(({ value }) => `'${value}'`);
  const isBuiltIn = (declaration) =>
    program.isSourceFileDefaultLibrary(declaration.getSourceFile());
  const members = type
    .getProperties()
    .filter(({ name, declarations }) => /^[a-z]/i.test(name) && !declarations?.every(isBuiltIn));
  return [...words, ...members.map(({ name }) => name)];
}

test('the headless API: data', async () => {
  const { open, ready } = await import('oriel-viewer/headless');
  await ready();
  const model = await open(bytesOf('yard.ifc').buffer);
  assert.deepEqual([...model.modelNames], ['']);

  assertHasFields('element', ...describedIds.map((id) => model.element(id)));
  assertHasFields('record', model.record(ids.wall));
  assertHasFields('summary', model.summary());
  assertHasFields('search', model.search('FireRating = 30'));
  for (const by of [undefined, 'spatial', 'class', 'type', 'material', 'layer', 'system']) {
    assertHasFields(`tree-${by ?? 'spatial'}`, model.tree(by));
  }

  const wall = { id: ids.wall, class: 'IfcWall', name: 'Red wall', guid: wallGuid };
  for (const key of [ids.wall, `#${ids.wall}`, wallGuid, model.element(ids.wall).uuid]) {
    assertIncludes(model.element(key), wall);
  }
  assert.equal(model.element(9999), null);
  assert.equal(model.record(9999), null);
  const width = (units) => model.element(ids.wall, { units }).quantitySets[0].properties[0];
  assertIncludes(width('file'), { name: 'Width', kind: 'single', text: '0.8 m' });
  assertIncludes(width('metric').values, [{ value: 0.8, unit: 'm' }]);
  assertIncludes(width('imperial').values, [{ value: 0.8 / 0.3048, unit: 'ft' }]);
  assertIncludes(model.summary({ units: 'metric' }), {
    schema: 'IFC4',
    georeferencing: { crs: 'EPSG:25832', latitude: 50.5, longitude: 8.25 },
    storeys: [{ elevation: 0 }, { elevation: 3 }],
  });
  assertIncludes(model.search('FireRating > 10', { units: 'metric', offset: 1, limit: 1 }), {
    ids: [ids.wall, ids.column],
    rows: [{ id: ids.column }],
  });
  model.close();
  assert.throws(() => model.summary());
});

test('the headless API: meshes', async () => {
  const { open } = await import('oriel-viewer/headless');
  const model = await open(bytesOf('yard.ifc'), { openings: true, shareEqualShapes: false });
  const isSlab = ({ id }) => id === ids.slab;
  const mesh = model.meshes().find(({ instances }) => instances.some(isSlab));
  const { matrix, colour } = mesh.instances.find(isSlab);
  assert.ok(mesh.positions instanceof Float32Array && mesh.normals instanceof Float32Array);
  assert.ok(mesh.indices instanceof Uint32Array && matrix instanceof Float64Array);
  assert.equal(mesh.indices.length, 12 * 3);
  assertIncludes([...colour], [13 / 15, 13 / 15, 2 / 15, 1]);
  const heights = [...mesh.indices].map((vertex) => {
    const [x, y, z] = mesh.positions.subarray(3 * vertex);
    return matrix[2] * x + matrix[6] * y + matrix[10] * z + matrix[14];
  });
  assertIncludes([Math.min(...heights), Math.max(...heights)], [3, 3.8]);
  model.close();
});

test('the headless API: zips, problems, the check and refusals', async () => {
  const { open } = await import('oriel-viewer/headless');
  const both = zip({ 'yard.ifc': fixture('yard.ifc'), 'faulty.ifc': fixture('faulty.ifc') });
  const model = await open(both, { model: 1 });
  assert.deepEqual([...model.modelNames], ['yard.ifc', 'faulty.ifc']);
  assertHasFields('problem', ...model.problems());
  const fractions = [];
  const report = await model.check({ limit: 1, onProgress: (share) => fractions.push(share) });
  assertHasFields('check', report);
  assert.ok(report.rules.some(({ rule }) => rule === 'IfcDirection.MagnitudeGreaterZero'));
  assert.ok(fractions.every((fraction) => fraction >= 0 && fraction <= 1));
  model.close();

  await assert.rejects(open(Buffer.from('<html>')), { reason: 'not-ifc', message: /HTML page/ });
  await assert.rejects(open(both.subarray(0, 100)), { reason: 'damaged' });
});
