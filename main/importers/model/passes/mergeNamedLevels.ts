import { groupBy } from '@common/collections';
import { identityMatrix, invert, matricesAgree, multiply, toMatrix, type Matrix } from '@common/math/transform';
import { childrenOf, ownGeometriesOf, removeChildren, subtree } from '@common/scene/tree';
import type { Geometry, Mesh, Scene, Spatial } from '@common/scene/types';
import { quotedNames } from '@common/text';
import { layoutOf, stackLevels } from '@main/meshes/merge';
import { transformMesh } from '@main/meshes/transform';
import type { PassContext } from '../draft';

/** Blender puts the number of a copy after the suffix. */
const LEVEL = /_LOD(\d+)(?=(\.\d+)?$)/i;

const levelOf = ({ name }: Spatial): number => Number(LEVEL.exec(name)?.[1]);
const materialOf = ({ material }: Geometry): string => material.name;

/** Siblings whose names differ only in their level, the finest first. */
function familiesIn(parent: Spatial): Spatial[][] {
  const named = childrenOf(parent).filter(
    (child) => !child.derivedName && LEVEL.test(child.name) && ownGeometriesOf(child).length,
  );
  return [...groupBy(named, ({ name }) => name.replace(LEVEL, '')).values()]
    .filter((family) => family.length > 1)
    .map((family) => family.sort((a, b) => levelOf(a) - levelOf(b)));
}

function obstacleTo(finest: Spatial, level: Spatial): string | undefined {
  const geometries = ownGeometriesOf(level);
  if (childrenOf(level).some((child) => !geometries.includes(child as Geometry))) return 'children';
  for (const geometry of geometries) {
    const match = ownGeometriesOf(finest).find((each) => materialOf(each) === materialOf(geometry));
    if (!match) return 'another material';
    if (match.skin !== geometry.skin) return 'another armature';
    if (layoutOf(match.mesh) !== layoutOf(geometry.mesh)) return 'other UV maps, colours or shape keys';
  }
  return undefined;
}

/** Artists often set the levels side by side, so only their rotation and scale count. */
function asLevelOf(finest: Spatial, level: Spatial, { mesh, skin }: Geometry): Mesh {
  const shapeOf = ({ transform }: Spatial): Matrix => toMatrix({ ...transform, translation: [0, 0, 0] });
  const change = multiply(invert(shapeOf(finest)) ?? identityMatrix(), shapeOf(level));
  return skin || matricesAgree(change, identityMatrix()) ? mesh : transformMesh(mesh, change);
}

function merge([finest, ...coarser]: Spatial[]): void {
  for (const geometry of ownGeometriesOf(finest)) {
    const levels = coarser.flatMap((level) =>
      ownGeometriesOf(level)
        .filter((each) => materialOf(each) === materialOf(geometry))
        .map((each) => asLevelOf(finest, level, each)),
    );
    geometry.mesh = stackLevels([geometry.mesh, ...levels]);
  }
  finest.userData = Object.assign({}, ...[...coarser, finest].map(({ userData }) => userData)) as Spatial['userData'];
}

/** Makes `Tree_LOD1` and so on the levels of detail of `Tree_LOD0`. */
export function mergeNamedLevels(scene: Scene, { warn, settings }: PassContext): void {
  for (const parent of subtree(scene.root)) {
    if (parent.kind !== 'node' || parent.holdsLevels) continue;
    for (const family of familiesIn(parent)) {
      const [finest, ...coarser] = family;
      const obstacle = coarser.map((level) => obstacleTo(finest, level)).find(Boolean);
      if (settings.lod === 'none' || obstacle) {
        const remedy = obstacle ? `A coarser one has ${obstacle}.` : 'Turn on the setting "Levels of detail".';
        warn(`${quotedNames(family)} are all drawn at once. ${remedy}`);
        continue;
      }
      merge(family);
      removeChildren(scene, parent, coarser);
    }
  }
}
