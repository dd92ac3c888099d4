import { own } from '@common/edits/patch';
import type { Edits } from '@common/edits/schema';
import { applyUserDataEdit } from '@common/edits/userDataEdit';
import { idsIn } from '@common/scene/ids';
import type { Scene, UserData } from '@common/scene/types';

/** Gives the user data that the edited objects had in the source, by id. */
export function editUserData(scene: Scene, { objects }: Edits): [id: string, source: UserData][] {
  if (!objects) return [];
  return [...idsIn(scene)].flatMap(([spatial, id]): [string, UserData][] => {
    const [edit, source] = [own(objects, id)?.userData, spatial.userData];
    spatial.userData = applyUserDataEdit(source, edit);
    return edit ? [[id, source]] : [];
  });
}
