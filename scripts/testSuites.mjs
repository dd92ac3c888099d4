import { blenderRuntime } from './blenderRuntime.mjs';
import { electronRuntime } from './electronRuntime.mjs';
import { NEEDS, provide } from './systemPackages.mjs';

const SUITES = {
  unit: [NEEDS.git],
  engine: [NEEDS.jdk, NEEDS.maven, NEEDS.display, NEEDS.openGl],
  blender: [NEEDS.git, NEEDS.blender, NEEDS.jdk, NEEDS.maven, NEEDS.display, NEEDS.openGl, NEEDS.electronLibraries],
  e2e: [NEEDS.display, NEEDS.electronLibraries, NEEDS.jdk, NEEDS.maven, NEEDS.openGl],
};

/** Installs what the suites need, as far as it may, and says which of them can run. */
export function prepareSuites() {
  const missing = provide([...new Set(Object.values(SUITES).flat())]);
  const leftOut = Object.entries(SUITES).flatMap(([suite, needs]) =>
    needs.some((n) => missing.includes(n)) ? suite : [],
  );
  const suites = Object.keys(SUITES).filter((suite) => !leftOut.includes(suite));
  if (suites.includes('blender')) blenderRuntime();
  return { suites, leftOut, missing, electron: suites.includes('e2e') ? electronRuntime() : undefined };
}
