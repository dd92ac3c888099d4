import { required } from '@common/collections';
import { own } from '@common/edits/patch';
import { DRAWING_KEYS } from '@common/scene/drawing';
import { idsIn, ROOT_ID } from '@common/scene/ids';
import { LIGHT_MAPPED } from '@common/scene/material';
import { partsOf } from '@common/scene/parts';
import { typesIn } from '@common/scene/query';
import { geometriesOf, jointsOf, ownGeometriesOf, parentsIn, subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import { quotedNames } from '@common/text';
import type { PassContext } from '../draft';
import { removeObjects } from '../removeObjects';

/** It runs before the materials are gathered, so that those which only these objects use are not written. */
export function leaveOutObjects(scene: Scene, { edits: { objects }, draft, warn }: PassContext): void {
  if (!Object.values(objects ?? {}).some(({ leaveOut }) => leaveOut)) return;
  const [ids, parents, typesOf, bones] = [idsIn(scene), parentsIn(scene.root), typesIn(scene), jointsOf(scene)];
  const idOf = (spatial?: Spatial): string => required(spatial && ids.get(spatial));
  const asked = new Set([...ids.keys()].filter((spatial) => own(objects, idOf(spatial))?.leaveOut));
  const types = new Map([...asked].map((spatial) => [spatial, typesOf(spatial)[0]]));
  const { removed, needed } = removeObjects(scene, (spatial) => asked.has(spatial) && !bones.has(spatial));
  draft.leftOutIds = new Set(removed.flatMap((top) => subtree(top).map(idOf)));
  draft.details.leftOut = removed.map((spatial) => ({
    id: idOf(spatial),
    parent: idOf(parents.get(spatial)),
    type: required(types.get(spatial)),
  }));

  const staying = subtree(scene.root).filter((spatial) => asked.has(spatial) && bones.has(spatial));
  for (const { name } of [...needed, ...staying])
    warn(`"${name}" is not left out, because a skeleton needs it. Leave out the meshes, or the whole armature.`);
  if (own(objects, ROOT_ID)?.leaveOut) warn('The whole model cannot be left out by an edit. Exclude its file instead.');
  const baked = removed.filter((top) => geometriesOf(top).some(({ material }) => material.definition === LIGHT_MAPPED));
  if (baked.length)
    warn(`The baked light still has the shadow of ${quotedNames(baked)}. To be rid of it, hide that in Blender.`);
}

/** Gives objects the cull hint, shadow mode and queue bucket of their edits. */
export function editDrawing(scene: Scene, { edits: { objects }, warn }: PassContext): void {
  if (!objects) return;
  const bones = jointsOf(scene);
  const culled: Spatial[] = [];
  for (const [spatial, id] of idsIn(scene)) {
    const edit = own(objects, id) ?? {};
    const keys = DRAWING_KEYS.filter((key) => edit[key]);
    if (keys.length && bones.has(spatial)) {
      warn(`The bone "${spatial.name}" can have no ${keys[0]}. Give that to the objects that hang on it.`);
      continue;
    }
    for (const key of keys) Object.assign(spatial, { [key]: edit[key] });
    if (edit.cullHint === 'Always') culled.push(spatial);
    else if (edit.cullHint) for (const shown of [spatial, ...ownGeometriesOf(spatial)]) shown.isHidden = undefined;
  }
  // The engine does not look below a node that it culls, whatever the hints there say.
  for (const spatial of culled.flatMap((top) => subtree(top))) spatial.isHidden = true;
  // A part may be loaded without the model around it.
  for (const part of partsOf(scene))
    for (const key of DRAWING_KEYS) Object.assign(part, { [key]: part[key] ?? scene.root[key] });
}
