import assert from 'node:assert/strict';
import axe from 'axe-core';

/** Fails on what axe-core rates serious or critical. */
export async function expectNoViolations(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() =>
    window.axe.run({ resultTypes: ['violations'] }),
  );
  assert.ok(
    passes.some(({ id }) => id === 'button-name'),
    'axe-core did not see the panels',
  );
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`),
    ),
    [],
  );
}
