import { blenderRuntime } from './blenderRuntime.mjs';
import { electronRuntime } from './electronRuntime.mjs';
import { NEEDS, provide } from './systemPackages.mjs';

/** @typedef {Record<string, import('./systemPackages.mjs').Need[]>} Suites */

/** @type {Suites} */
export const PRODUCT_SUITES = {
  unit: [NEEDS.git],
  engine: [NEEDS.jdk, NEEDS.maven, NEEDS.display, NEEDS.openGl],
  blender: [NEEDS.git, NEEDS.blender, NEEDS.jdk, NEEDS.maven, NEEDS.display, NEEDS.openGl, NEEDS.electronLibraries],
  e2e: [NEEDS.display, NEEDS.electronLibraries, NEEDS.jdk, NEEDS.maven, NEEDS.openGl],
};

/**
 * The tests for Windows skip by themselves where Wine cannot be had, so they do not list it.
 * @type {Suites}
 */
export const SYSTEM_SUITES = { windows: [], install: PRODUCT_SUITES.e2e };

/**
 * Installs what the suites need, as far as it may, and says which of them can run.
 * @param {Suites} wanted
 */
export function prepareSuites(wanted) {
  const missing = provide([...new Set(Object.values(wanted).flat())]);
  const leftOut = Object.keys(wanted).filter((suite) => wanted[suite].some((need) => missing.includes(need)));
  const suites = Object.keys(wanted).filter((suite) => !leftOut.includes(suite));
  if (suites.includes('blender')) blenderRuntime();
  if (suites.includes('windows') && process.platform === 'linux') provide([NEEDS.wine]);
  const needsElectron = suites.some((suite) => wanted[suite].includes(NEEDS.electronLibraries));
  return { suites, leftOut, missing, electron: needsElectron ? electronRuntime() : undefined };
}
