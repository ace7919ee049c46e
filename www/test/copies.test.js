import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mostHelpers } from '../src/engine/copies.ts';

function helpersByMegabytes(deviceMemory, sizes) {
  Object.defineProperty(globalThis, 'navigator', { value: { deviceMemory }, configurable: true });
  return sizes.map((megabytes) => mostHelpers(megabytes * 1e6));
}

test('a device with little or unknown memory holds a large model once', () => {
  for (const gigabytes of [undefined, 2, 4])
    assert.deepEqual(helpersByMegabytes(gigabytes, [100, 101, 400]), [Infinity, 0, 0]);
});

test('the copies of a large model take at most 1 GB, however much memory there is', () => {
  for (const gigabytes of [8, 32])
    assert.deepEqual(helpersByMegabytes(gigabytes, [250, 400, 501, 2000]), [3, 1, 0, 0]);
});
