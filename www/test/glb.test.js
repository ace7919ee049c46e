// The engine's GLB of each sample, and of the shapes that glTF has no direct form for, through the Khronos validator.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import validator from 'gltf-validator';
import { open } from 'oriel-viewer/headless';
import { PNG } from 'pngjs';
import { Project } from '../../scripts/samples/ifc/project.js';
import { binary, enumeration, integer } from '../../scripts/samples/ifc/step.js';

const assets = new URL('../../assets/', import.meta.url);

async function exported(bytes, ids, images = new Map()) {
  const model = await open(bytes);
  const glb = Buffer.from(await model.glb({ ids, readImage: (path) => images.get(path) }));
  model.close();
  const { issues } = await validator.validateBytes(new Uint8Array(glb));
  const errors = issues.messages.filter(({ severity }) => severity === 0);
  assert.deepEqual(errors, []);
  const length = glb.readUInt32LE(12);
  const json = JSON.parse(glb.subarray(20, 20 + length));
  const view = ({ bufferView }) => {
    const { byteOffset, byteLength } = json.bufferViews[bufferView];
    return glb.subarray(28 + length + byteOffset, 28 + length + byteOffset + byteLength);
  };
  return { json, view };
}

/** A project with one proxy, whose body `make` gives. */
function oneElement(make, frame) {
  const project = new Project('one.ifc', 'One');
  const { ref } = project.product('IfcBuildingElementProxy', 'Thing', {
    frame,
    shapes: [make(project)],
    rest: [null, null],
  });
  return { id: ref.id, bytes: Buffer.from(project.toString()) };
}

function textured(entity, ...source) {
  return oneElement((project) => {
    const texture = project.add(entity, true, false, null, null, null, ...source);
    const textures = project.add('IfcSurfaceStyleWithTextures', [texture]);
    const style = project.add('IfcSurfaceStyle', null, enumeration('BOTH'), [textures]);
    return project.shape('SweptSolid', [
      project.styled(project.shapes.box([0, 0, 0], [1, 1, 1]), style),
    ]);
  });
}

for (const name of readdirSync(assets).filter((file) => file.endsWith('.ifc'))) {
  test(`${name} is valid, with an id and a GUID on each element`, async () => {
    const { json } = await exported(readFileSync(new URL(name, assets)));
    const elements = json.nodes.at(-1).children.map((child) => json.nodes[child].extras);
    assert.ok(
      elements.length > 10 && elements.every(({ id, guid }) => id > 0 && guid.length === 22),
    );
    assert.ok(
      new Set(json.materials.map((it) => String(it.pbrMetallicRoughness.baseColorFactor))).size > 3,
    );
    assert.ok(
      elements.every((element) => !['IfcSpace', 'IfcOpeningElement'].includes(element.class)),
    );
  });
}

test('a pixel texture becomes a PNG, the right way up', async () => {
  const [bottom, top] = [Uint8Array.of(255, 0, 0), Uint8Array.of(0, 0, 255)].map(binary);
  const { json, view } = await exported(
    textured('IfcPixelTexture', integer(1), integer(2), integer(3), [bottom, top]).bytes,
  );
  assert.deepEqual([...PNG.sync.read(view(json.images[0])).data], [0, 0, 255, 255, 255, 0, 0, 255]);
  assert.deepEqual(json.samplers, [{ wrapS: 10497, wrapT: 33071 }]);
  assert.equal(json.materials[0].pbrMetallicRoughness.baseColorTexture.index, 0);
});

test('an image file is embedded if it is given, and left out if not', async () => {
  const { bytes } = textured('IfcImageTexture', 'brick.png');
  const png = PNG.sync.write(new PNG({ width: 2, height: 2 }));
  const { json, view } = await exported(bytes, undefined, new Map([['brick.png', png]]));
  assert.deepEqual(view(json.images[0]), png);
  assert.equal((await exported(bytes)).json.images, undefined);
});

test('textures with the same coordinates share one set of them', async () => {
  const { bytes } = oneElement((project) => {
    const texture = (mode) => project.add('IfcImageTexture', true, true, mode, null, null, 'a.png');
    const textures = project.add(
      'IfcSurfaceStyleWithTextures',
      ['DIFFUSE', 'NORMAL', 'EMISSIVE'].map(texture),
    );
    const style = project.add('IfcSurfaceStyle', null, enumeration('BOTH'), [textures]);
    return project.shape('SweptSolid', [
      project.styled(project.shapes.box([0, 0, 0], [1, 1, 1]), style),
    ]);
  });
  const png = PNG.sync.write(new PNG({ width: 2, height: 2 }));
  const { json } = await exported(bytes, undefined, new Map([['a.png', png]]));
  assert.equal(json.textures.length, 3);
  assert.deepEqual(Object.keys(json.meshes[0].primitives[0].attributes), [
    'NORMAL',
    'POSITION',
    'TEXCOORD_0',
  ]);
  assert.equal(json.materials[0].alphaMode, 'MASK');
});

test('a sheared instance is baked, a far model is moved, and no element is still a valid file', async () => {
  const sheared = (project) => {
    const { shapes } = project;
    const turned = shapes.extrude(shapes.rectangle(1, 1), 1, { z: [0, 0, 1], x: [1, 1, 0] });
    const stretch = [null, null, shapes.point([0, 0, 0]), 3, null, 1, 1];
    const operator = project.add('IfcCartesianTransformationOperator3DnonUniform', ...stretch);
    const item = project.add(
      'IfcMappedItem',
      project.map(project.shape('SweptSolid', [turned])),
      operator,
    );
    return project.shape('MappedRepresentation', [item]);
  };
  const { id, bytes } = oneElement(sheared, { at: [500_000, 5_000_000, 0] });
  const { json } = await exported(bytes, [id]);
  const { min, max } = json.accessors[json.meshes[0].primitives[0].attributes.POSITION];
  assert.ok(Math.abs(max[0] - min[0] - 3 * Math.SQRT2) < 1e-5);
  assert.ok(Math.abs(json.nodes.at(-1).extras.origin[1] - 5_000_000) <= 2);
  assert.equal((await exported(bytes, [])).json.meshes, undefined);
});
