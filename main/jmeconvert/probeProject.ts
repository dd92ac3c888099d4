import { resolve } from 'node:path';
import { heaviestFirst, type Cost } from '@common/cost/cost';
import { UsageError } from '@main/base/errors';
import { makePlan } from '@main/project/plan';
import { loadSettings, SETTINGS_FILE } from '@main/store/projectFile';
import { openRoots } from '@main/store/root';

/** The JSON of `probe` for an export folder: a contract, which may only gain fields. */
export interface ProjectProbe {
  /** The heaviest first. */
  assets: { source: string; cost: Cost }[];
  /** The sources whose figures a reimport would add or change. */
  outdated: string[];
}

/** Gives the figures of the last import, and converts nothing. */
export function probeProject(path: string): ProjectProbe {
  const folder = resolve(path);
  if (!loadSettings(folder))
    throw new UsageError(`${path} has no ${SETTINGS_FILE}. Name a model, or an export folder that was reimported.`);
  const states = makePlan(openRoots(folder, {})[0]).assets.map(({ state }) => state);
  return {
    assets: heaviestFirst(states).map(({ source, cost }) => ({ source, cost })),
    outdated: states.filter(({ due }) => due).map(({ source }) => source),
  };
}
