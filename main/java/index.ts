import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareText } from '@common/collections';
import type { JavaReport } from '@common/ipc/state';
import type { MaterialDefinition } from '@common/materials/definition';
import { loadDefinitions } from '@main/store/definitions';
import { takeInManifest } from '@main/store/manifest/takeIn';
import type { Root } from '@main/store/root';
import { RESOURCES } from '@main/base/resources';
import { isConstantsLine, modelConstants } from './constants';
import { checkJavaName, textOf, writeSources, type JavaClass, type JavaTarget } from './sources';
import { typedMaterials } from './typedMaterials';

const NEEDS_MINIE = 'PhysicsScenes';

const textsOf = (classes: JavaClass[]): Map<string, string> =>
  new Map(classes.map((each) => [each.name, textOf(each)]));

/** `places` are folders and jars. `fallbacks` count where those have nothing of that path. */
export function writeTypedMaterials(
  places: string[],
  target: JavaTarget,
  { factoryName = 'MaterialFactory', fallbacks = [] }: { factoryName?: string; fallbacks?: MaterialDefinition[] },
): JavaReport {
  checkJavaName(factoryName.replaceAll('.', ' '), 'class');
  const { definitions, problems } = loadDefinitions(places);
  definitions.push(...fallbacks.filter(({ path }) => definitions.every((other) => other.path !== path)));
  if (!definitions.length)
    return {
      files: [],
      problems: [...problems, "No .j3md file was found. The engine's own are in its jar, jme3-core."],
    };
  const sorted = definitions.sort((a, b) => compareText(a.path, b.path));
  const report = writeSources(target, 'typed materials', textsOf(typedMaterials(sorted, factoryName)));
  return { ...report, problems: [...problems, ...report.problems] };
}

export function writeConstants(root: Root, target: JavaTarget): JavaReport {
  takeInManifest(root);
  return writeSources(target, 'constants', textsOf([modelConstants(root)]), isConstantsLine);
}

export function writeHelpers(target: JavaTarget, withPhysics: boolean): JavaReport {
  const folder = join(RESOURCES, 'java');
  const names = readdirSync(folder)
    .map((file) => file.replace('.java', ''))
    .filter((name) => withPhysics || name !== NEEDS_MINIE);
  const read = (name: string): string =>
    readFileSync(join(folder, `${name}.java`), 'utf8')
      .replaceAll('\r', '')
      .replace(/^package .*\n+/, '');
  const sources = new Map(names.map((name) => [name, read(name)]));
  const physics = new Map([...sources].filter(([name]) => name === NEEDS_MINIE));
  sources.delete(NEEDS_MINIE);
  const reports = [
    writeSources(target, 'helpers', sources),
    ...(withPhysics ? [writeSources(target, 'physics helper', physics)] : []),
  ];
  return { files: reports.flatMap(({ files }) => files), problems: reports.flatMap(({ problems }) => problems) };
}
