// How products are dealt out to workers.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Backlog } from '../src/engine/backlog.js';

/** The workers take turns in this order, and each gets through at most `pace` products of a range. */
function deal(productCount, turns, pace) {
  const backlog = new Backlog(productCount);
  const done = [];
  for (let turn = 0, range; (range = backlog.take(turns[turn % turns.length])); turn++) {
    const [worker, [start, end]] = [turns[turn % turns.length], range];
    const reached = Math.min(end, start + pace);
    for (let index = start; index < reached; index++) done.push({ index, worker });
    backlog.giveBack(worker, [reached, end]);
  }
  return done.sort((a, b) => a.index - b.index);
}

test('every product is dealt once, however the workers come and wherever they stop', () => {
  for (const productCount of [0, 1, 2, 7, 5000]) {
    for (const turns of [[0], [0, 1], [0, 2, 1], [3, 0, 0, 0, 1]]) {
      for (const pace of [1, 13, Infinity]) {
        const dealt = deal(productCount, turns, pace).map(({ index }) => index);
        assert.deepEqual(dealt, [...Array(productCount).keys()]);
      }
    }
  }
});

test('a worker keeps to a few long stretches, and a quicker one takes over from a slower', () => {
  const done = deal(4000, [0, 1, 1, 1], 10);
  const stretches = done.filter(({ worker }, index) => worker !== done[index - 1]?.worker).length;
  const share = done.filter(({ worker }) => worker === 1).length / done.length;
  assert.ok(stretches < 20, `${stretches} stretches`);
  assert.ok(Math.abs(share - 0.75) < 0.02, `a share of ${share}`);
});
