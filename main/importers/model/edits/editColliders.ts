import { own } from '@common/edits/patch';
import type { Edits } from '@common/edits/schema';
import { editedCollider, type Collider } from '@common/physics/collider';
import { idsIn } from '@common/scene/ids';
import type { Scene } from '@common/scene/types';

/** Gives the colliders of the source, by id. */
export function editColliders(scene: Scene, { objects }: Edits): [id: string, source: Collider][] {
  return [...idsIn(scene)].flatMap(([spatial, id]): [string, Collider][] => {
    const source = spatial.collider;
    spatial.collider = editedCollider(source, own(objects, id)?.collider);
    return source ? [[id, source]] : [];
  });
}
