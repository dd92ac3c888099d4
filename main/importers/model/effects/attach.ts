import { resolve } from 'node:path';
import { stableJson } from '@common/edits/patch';
import { cellsOf, EFFECT_KEY, type Effect } from '@common/effects/schema';
import { isStock } from '@common/effects/stock';
import { idsIn } from '@common/scene/ids';
import { createGeometry, geometriesOf } from '@common/scene/tree';
import type { Geometry, Scene } from '@common/scene/types';
import { writeJ3m } from '@main/formats/j3m/write';
import { pathsFor, spritePath } from '@main/store/outputNames';
import type { OutputFile } from '@main/store/outputStore';
import type { ImportContext } from '../../importer';
import { asParticle, chip, materialOf, ONE_POINT } from './appearance';
import { freeName, nodeFor } from './hosts';
import { drawSprite } from './sprites';

/** An effect has this scale until the helper draws it, so that its mesh does not add to the model's bounds. */
const UNSEEN_SCALE = 1e-3;

/** Gives each effect a geometry below its node, and gives the materials and sprites that those name. */
export function attachEffects(scene: Scene, effects: Record<string, Effect>, context: ImportContext): OutputFile[] {
  const { stem, assetsRoot, targetPath, has, warn } = context;
  const byId = new Map([...idsIn(scene)].map(([spatial, id]) => [id, spatial]));
  const files = new Map<string, Uint8Array>();
  const names = Object.keys(effects).sort();
  const paths = pathsFor(`${stem}.effects`, names);

  const imageOf = (name: string, { kind, image, sprite }: Effect['geometry']): string | undefined => {
    if (kind === 'meshes') return undefined;
    if (image && has(resolve(assetsRoot, image))) return image;
    if (image) warn(`The effect "${name}" has the image ${image}, which the game does not have.`);
    if (image || sprite === 'plain') return undefined;
    const path = spritePath(targetPath, sprite);
    if (!files.has(path)) files.set(path, drawSprite(sprite));
    return path;
  };

  const geometryOf = (name: string, effect: Effect, path: string): Geometry => {
    const isMeshes = effect.geometry.kind === 'meshes';
    const object = isMeshes ? byId.get(effect.geometry.mesh ?? '') : undefined;
    const model = object && geometriesOf(object).find((each) => !each.effect);
    if (model) return createGeometry(name, asParticle(model.mesh), model.material);
    const image = imageOf(name, effect.geometry);
    const material = { ...materialOf(name, effect, image), path };
    files.set(path, Buffer.from(writeJ3m(material, () => image ?? '')));
    return createGeometry(name, isMeshes ? chip() : ONE_POINT, material);
  };

  names.forEach((name, i) => {
    const effect = effects[name];
    const { position, volume } = effect;
    const object = byId.get(effect.node);
    if (!object) return;
    const host = nodeFor(scene, object);
    if (volume.kind === 'particles' && !names.includes(volume.source ?? ''))
      warn(`The effect "${name}" starts from particles, but names no effect that has any.`);
    if (/^(vertices|faces)$/.test(volume.kind) && geometriesOf(host).every((each) => each.effect))
      warn(`The effect "${name}" starts from a mesh, but "${host.name}" has none.`);

    const geometry = { ...geometryOf(name, effect, `${paths[i]}.j3m`), name: freeName(scene, name), effect };
    geometry.transform.translation = position;
    if (!isStock(effect)) geometry.transform.scale.fill(UNSEEN_SCALE);
    geometry.userData = {
      [EFFECT_KEY]: { type: 'string', value: stableJson({ ...effect, version: 1, name, cells: cellsOf(effect) }) },
    };
    host.children.push(geometry);
  });
  return [...files].map(([path, bytes]) => ({ path, bytes }));
}
