// What the tests of the released surface share. See README.md in this folder.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const folder = fileURLToPath(new URL('.', import.meta.url));

/** The ids of records in yard.ifc. */
export const ids = { ground: 25, wall: 43, column: 55, slab: 67, space: 75, layer: 76 };
export const wallGuid = '35XktSNJvPev47ISAlpkyk';

/** The elements of yard.ifc whose data, taken together, has every kind of field. */
export const describedIds = [ids.wall, ids.column, ids.slab];

export function fixture(name) {
  return readFileSync(new URL(name, import.meta.url), 'utf8').trim();
}

/** Asserts that `names` has every line of `fields/<list>.txt`. */
export function assertHasNames(list, names) {
  const present = new Set(names);
  const released = fixture(`fields/${list}.txt`).split(/\r?\n/);
  const missing = released.filter((name) => !present.has(name));
  assert.deepEqual(missing, [], `released in fields/${list}.txt, but missing now`);
}

/** Asserts that `replies` have, between them, every released field with its released type. */
export function assertHasFields(list, ...replies) {
  assertHasNames(
    list,
    replies.flatMap((reply) => fieldsOf(reply, '$')),
  );
}

/** A line for each plain value in `value`, such as `$.storeys[].name string`. */
function fieldsOf(value, path) {
  if (value === null) return [`${path} null`];
  if (value === undefined) return [];
  if (typeof value !== 'object') return [`${path} ${typeof value}`];
  if (Array.isArray(value)) return value.flatMap((member) => fieldsOf(member, `${path}[]`));
  return Object.entries(value).flatMap(([key, field]) => fieldsOf(field, `${path}.${key}`));
}

/** Like `deepEqual`, but objects may have further fields, and numbers may differ by 0.001. */
export function assertIncludes(actual, expected, path = 'value') {
  if (typeof expected === 'number') {
    assert.equal(typeof actual, 'number', path);
    assert.ok(Math.abs(actual - expected) < 1e-3, `${path} is ${actual}, not ${expected}`);
  } else if (typeof expected !== 'object' || expected === null) {
    assert.equal(actual, expected, `${path} is ${actual}, not ${expected}`);
  } else {
    assert.ok(actual, `${path} is missing`);
    if (Array.isArray(expected)) assert.equal(actual.length, expected.length, `${path}.length`);
    for (const [key, field] of Object.entries(expected)) {
      assertIncludes(actual[key], field, `${path}.${key}`);
    }
  }
}
