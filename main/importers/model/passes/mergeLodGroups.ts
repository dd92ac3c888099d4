import { Pose } from '@common/animation/pose';
import { groupBy } from '@common/collections';
import { identityMatrix, invert, matricesAgree, multiply } from '@common/math/transform';
import { drawnGeometriesOf, jointsOf, removeChildren, subtree } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, Skin, Spatial } from '@common/scene/types';
import { hide } from '@main/formats/shared/objects';
import { layoutOf, stackLevels } from '@main/meshes/merge';
import { transformMesh } from '@main/meshes/transform';
import { vertexCount } from '@main/meshes/vertices';
import type { PassContext } from '../draft';
import { leaveOutHidden } from './hiddenObjects';

const byMaterial = (level: Spatial) => groupBy(drawnGeometriesOf(level), ({ material }) => material.name);

/** For each joint of `skin`, its place in `other`, or -1 if that does not bind it alike. */
function jointsIn(other: Skin, { joints, inverseBinds }: Skin): number[] {
  return joints.map((joint, i) => {
    const index = other.joints.indexOf(joint);
    return index >= 0 && matricesAgree(inverseBinds[i], other.inverseBinds[index], 1e-3) ? index : -1;
  });
}

/** The coarse mesh in the space, with the bones and with as many UV sets as the fine one, or else what prevents that. */
function fitted(fine: Geometry, coarse: Geometry, rest: Pose): Mesh | string {
  const uvs = fine.mesh.uvs.map((_, set) => coarse.mesh.uvs.at(set) ?? new Float32Array(vertexCount(coarse.mesh) * 2));
  const mesh = { ...coarse.mesh, uvs };
  if (layoutOf(mesh) !== layoutOf(fine.mesh)) return 'other colours, bones or shape keys';
  if (fine.skin && coarse.skin && mesh.influences) {
    const places = jointsIn(fine.skin, coarse.skin);
    if (places.includes(-1)) return 'other bones';
    return {
      ...mesh,
      influences: { ...mesh.influences, joints: mesh.influences.joints.map((joint) => places[joint]) },
    };
  }
  const change = multiply(invert(rest.world(fine)) ?? identityMatrix(), rest.world(coarse));
  return matricesAgree(change, identityMatrix()) ? mesh : transformMesh(mesh, change);
}

/** Gives the finest level's geometries the others' meshes, or changes nothing and says what prevents it. */
function merge(scene: Scene, finest: Spatial, coarser: Spatial[]): string | undefined {
  const [rest, joints, fine] = [new Pose(scene.root), jointsOf(scene), byMaterial(finest)];
  if (coarser.some((level) => subtree(level).some((spatial) => joints.has(spatial)))) return 'bones of its own';
  const levels = new Map(drawnGeometriesOf(finest).map((geometry) => [geometry, [geometry.mesh]]));
  for (const [material, geometries] of coarser.flatMap((level) => [...byMaterial(level)])) {
    const matches = fine.get(material);
    if (!matches) return 'another material';
    if (matches.length !== geometries.length) return 'another number of parts';
    for (const [i, match] of matches.entries()) {
      const mesh = fitted(match, geometries[i], rest);
      if (typeof mesh === 'string') return mesh;
      levels.get(match)?.push(mesh);
    }
  }
  for (const [geometry, meshes] of levels) if (meshes.length > 1) geometry.mesh = stackLevels(meshes);
  return undefined;
}

/** The file itself says that these are levels of detail, so no setting is asked, and they are never drawn together. */
export function mergeLodGroups(scene: Scene, context: PassContext): void {
  for (const group of subtree(scene.root).reverse()) {
    if (group.kind !== 'node' || !group.holdsLevels) continue;
    const [finest, ...coarser] = group.children.filter((child) => drawnGeometriesOf(child).length);
    if (!coarser.length) continue;
    const isNested = drawnGeometriesOf(group).some(({ mesh }) => mesh.levelStarts);
    const obstacle = isNested ? 'levels of its own' : merge(scene, finest, coarser);
    if (!obstacle) {
      removeChildren(scene, group, coarser);
      continue;
    }
    context.warn(
      `The LOD group "${group.name}" draws "${finest.name}" at every distance, because a level has ${obstacle}. ` +
        'Give all its levels the same parts, materials and bones.',
    );
    const joints = jointsOf(scene);
    hide(coarser.flatMap((level) => subtree(level)).filter((spatial) => !joints.has(spatial)));
    leaveOutHidden(scene, context);
  }
}
