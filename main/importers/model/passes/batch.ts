import { Pose } from '@common/animation/pose';
import { boxCenter, boxFromPoints, emptyBox, includeTransformedBox } from '@common/bounds/box';
import { cached, required } from '@common/collections';
import { meshForBatch, planBatches, type Batch } from '@common/scene/batching';
import { ownersIn } from '@common/scene/ids';
import { createGeometry, subtree } from '@common/scene/tree';
import type { Geometry, Scene, SceneNode, Spatial } from '@common/scene/types';
import { counted, quotedNames } from '@common/text';
import { uniqueNames } from '@main/base/names';
import { mergeMeshes } from '@main/meshes/merge';
import { transformMesh } from '@main/meshes/transform';
import type { PassContext } from '../draft';

/** Its origin is its centre, which keeps the coordinates of a far region precise. */
function merged(name: string, members: Geometry[], pose: Pose): Geometry {
  const box = emptyBox();
  for (const member of members) includeTransformedBox(box, required(member.mesh.bound), pose.world(member));
  const center = boxCenter(box);
  const meshes = members.map((member) => {
    const fromCenter = pose.world(member).map((value, i) => (i >= 12 && i < 15 ? value - center[i - 12] : value));
    return transformMesh(meshForBatch(member), fromCenter);
  });
  const mesh = mergeMeshes(meshes);
  const [{ material, variants }] = members;
  const geometry = createGeometry(name, { ...mesh, bound: boxFromPoints(mesh.positions), isCompact: true }, material);
  geometry.transform.translation = center;
  return { ...geometry, variants };
}

/** Takes the geometries out, and the nodes that held nothing else. An empty that was empty before stays. */
function removeFrom(node: SceneNode, gone: Set<Spatial>): void {
  node.children = node.children.filter((child) => {
    if (child.kind === 'geometry' || !child.children.length) return !gone.has(child);
    removeFrom(child, gone);
    return child.children.length > 0;
  });
}

export function batch(scene: Scene, { settings, draft, warn }: PassContext): void {
  if (!settings.batch) return;
  const { batches, tooHeavy } = planBatches(scene);
  if (tooHeavy.length)
    warn(
      `Batching leaves out ${counted(tooHeavy.length, 'object')} (${quotedNames(tooHeavy)}), because copies of their ` +
        'meshes would take too much memory. Give them lighter meshes, or divide the level into several files.',
    );
  const wishes = batches.map(({ members }) => `${members[0].material.name}_Batch`);
  const names = uniqueNames([...subtree(scene.root).map(({ name }) => name), ...wishes]).slice(-wishes.length);
  const [ownerOf, poses] = [ownersIn(scene), new Map<SceneNode, Pose>()];
  const objectsOf = ({ members }: Batch): string[] => [...new Set(members.map((member) => ownerOf(member).name))];
  draft.details.batches = Object.fromEntries(batches.map((each, i) => [names[i], objectsOf(each)]));
  batches.forEach(({ parent, members }, i) => {
    const pose = cached(poses, parent, () => new Pose(parent));
    parent.children.push(merged(names[i], members, pose));
  });
  removeFrom(scene.root, new Set(batches.flatMap(({ members }) => members)));
}
