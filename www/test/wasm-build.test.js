import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wasmTarget } from '../../scripts/setup/rust.js';
import { output } from '../../scripts/setup/shell.js';
import { rounds, selection } from '../../scripts/wasm.js';

/** Each crate that these modules are built from, with its features. */
function cratesOf(names) {
  const format = ['--edges', 'normal,build', '--prefix', 'none', '--format', '{p} [{f}]'];
  const tree = output('cargo', ['tree', ...selection(names), '--target', wasmTarget, ...format]);
  return new Set(tree.replaceAll(' (*)', '').split('\n'));
}

test('a module is built from the same crates alone as in its round', () => {
  for (const round of rounds) {
    const built = cratesOf(round);
    for (const name of round) {
      const others = [...cratesOf([name])].filter((crate) => !built.has(crate));
      assert.deepEqual(others, [], `Add the round's features of these to crate/wasm/features`);
    }
  }
});
