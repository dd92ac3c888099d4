import { required } from '@common/collections';
import type { Material } from '@common/scene/material';
import { membersOf, partsOf, separateParts } from '@common/scene/parts';
import { subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import { quotedNames } from '@common/text';
import { writeJ3o } from '@main/formats/j3o/write';
import { pathsFor } from '@main/store/outputNames';
import { entriesByMaterial, type PassContext } from '../draft';

function warnOfLosses(scene: Scene, { settings: { wholeScene }, warn }: PassContext): void {
  const isLight = (spatial: Spatial): boolean => spatial.kind === 'node' && Boolean(spatial.light);
  const lights = partsOf(scene).flatMap((part) => subtree(part).filter(isLight));
  if (wholeScene && lights.length)
    warn(`In the game, the light ${quotedNames(lights)} shines only on the part that it is in.`);
  const { root } = scene;
  const loose = [
    ...membersOf(root).filter((spatial) => spatial !== root || root.body),
    ...Object.keys(root.userData).map((name) => ({ name })),
  ];
  if (!wholeScene && loose.length)
    warn(`No part holds ${quotedNames(loose)}. Turn on "Whole scene too" to get that into the game.`);
}

/** The whole model comes first, if it is written, and then its parts. */
export function modelPathsOf(scene: Scene, { stem, settings }: PassContext): string[] {
  const names = partsOf(scene).map(({ name }) => name);
  const whole = settings.wholeScene || !names.length ? [stem] : [];
  return [...whole, ...pathsFor(`${stem}.parts`, names)].map((path) => `${path}.j3o`);
}

/** Writes the j3o of a scene, or those of its parts. Later passes can no longer use the scene. */
export function writeJ3oFiles(scene: Scene, context: PassContext): void {
  const { stem, settings, draft } = context;
  const entries = entriesByMaterial(draft);
  const pathOf = (material: Material): string => material.path ?? required(entries.get(material)).path;
  const write = (model: Scene, path: string): void => void draft.files.push({ path, bytes: writeJ3o(model, pathOf) });
  const partCount = partsOf(scene).length;
  if (!partCount) return write(scene, `${stem}.j3o`);

  warnOfLosses(scene, context);
  const paths = modelPathsOf(scene, context).slice(-partCount);
  const { parts, whole } = separateParts(scene, paths);
  const places = whole.root.children.map(({ transform }) => transform.translation);
  if (settings.wholeScene) write(whole, `${stem}.j3o`);
  else draft.details.looseParts = paths.map((path, i) => ({ path, position: places[i] }));
  parts.forEach((part, i) => write(part, paths[i]));
}
