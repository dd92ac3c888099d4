import { existsSync, readFileSync } from 'node:fs';

export const RESULTS = { product: 'out/test-results.json', systems: 'out/system-test-results.json' };

/**
 * A run can fail outside any test, and then counts as one failure.
 * @param {string[]} files
 * @param {boolean} hasPassed
 */
export function countTests(files, hasPassed) {
  /** @type {unknown[]} */
  const runs = files
    .filter((file) => existsSync(file))
    .map((file) => /** @type {unknown} */ (JSON.parse(readFileSync(file, 'utf8'))));
  const [passed, failed, skipped] = ['numPassedTests', 'numFailedTests', 'numPendingTests'].map((key) =>
    /** @type {Record<string, number>[]} */ (runs).reduce((sum, run) => sum + run[key], 0),
  );
  return `${skipped ? `${skipped} skipped\n` : ''}${passed} passed, ${Math.max(failed, Number(!hasPassed))} failed`;
}
