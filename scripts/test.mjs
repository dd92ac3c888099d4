import { rmSync } from 'node:fs';
import { run, succeeds } from './commands.mjs';
import { installCommand, NEEDS } from './systemPackages.mjs';
import { countTests, RESULTS } from './testResults.mjs';
import { prepareSuites, PRODUCT_SUITES, SYSTEM_SUITES } from './testSuites.mjs';

const forSystems = process.argv.includes('--systems');
const forVitest = process.argv.slice(2).filter((argument) => argument !== '--systems');
const results = forSystems ? RESULTS.systems : RESULTS.product;

run('npm', ['run', '--silent', 'build']);
const { suites, leftOut, missing, electron } = prepareSuites(forSystems ? SYSTEM_SUITES : PRODUCT_SUITES);

const vitest = [
  ...[process.execPath, 'node_modules/vitest/vitest.mjs', 'run'],
  ...suites.map((suite) => `--project=${suite}`),
  ...['--reporter=default', '--reporter=json', `--outputFile.json=${results}`, ...forVitest],
];
const needsDisplay = process.platform === 'linux' && !missing.includes(NEEDS.display);
// Without -noreset, the display restarts whenever its last client ends, and refuses one that starts just then.
const [command, ...args] = needsDisplay
  ? ['xvfb-run', '-a', '-s', '-screen 0 1920x1200x24 -noreset', ...vitest]
  : vitest;
const env = { ...process.env, JME_STUDIO_ELECTRON: electron };
rmSync(results, { force: true });
const passed = succeeds(command, args, { stdio: 'inherit', env });

if (leftOut.length) {
  console.error(
    `Left out for want of ${missing.map((need) => need.name).join(', ')}: the ${leftOut.join(' and ')} tests.`,
  );
  console.error(`On Debian or Ubuntu: ${installCommand(missing)}`);
}
console.log(countTests([results], passed));
// Continuous integration must not pass on a part of the suites.
process.exit(passed && !(process.env.CI && leftOut.length) ? 0 : 1);
