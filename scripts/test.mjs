import { existsSync, readFileSync, rmSync } from 'node:fs';
import { run, succeeds } from './commands.mjs';
import { installCommand, NEEDS } from './systemPackages.mjs';
import { prepareSuites } from './testSuites.mjs';

const RESULTS = 'out/test-results.json';

run('npm', ['run', '--silent', 'build']);
const { suites, leftOut, missing, electron } = prepareSuites();

const vitest = [
  ...[process.execPath, 'node_modules/vitest/vitest.mjs', 'run'],
  ...suites.map((suite) => `--project=${suite}`),
  ...['--reporter=default', '--reporter=json', `--outputFile.json=${RESULTS}`, ...process.argv.slice(2)],
];
const needsDisplay = process.platform === 'linux' && !missing.includes(NEEDS.display);
// Without -noreset, the display restarts whenever its last client ends, and refuses one that starts just then.
const [command, ...args] = needsDisplay
  ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24 -noreset', ...vitest]
  : vitest;
const env = { ...process.env, JME_STUDIO_ELECTRON: electron };
rmSync(RESULTS, { force: true });
const passed = succeeds(command, args, { stdio: 'inherit', env });

if (leftOut.length) {
  console.error(
    `Left out for want of ${missing.map((need) => need.name).join(', ')}: the ${leftOut.join(' and ')} tests.`,
  );
  console.error(`On Debian or Ubuntu: ${installCommand(missing)}`);
}
if (existsSync(RESULTS)) {
  /** @type {unknown} */
  const results = JSON.parse(readFileSync(RESULTS, 'utf8'));
  const { numPassedTests, numFailedTests, numPendingTests } = /** @type {Record<string, number>} */ (results);
  const failed = Math.max(numFailedTests, Number(!passed));
  console.log(`${numPassedTests} passed, ${failed} failed${numPendingTests ? `, ${numPendingTests} skipped` : ''}`);
}
// Continuous integration must not pass on a part of the suites.
process.exit(passed && !(process.env.CI && leftOut.length) ? 0 : 1);
