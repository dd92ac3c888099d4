import { joinLevels } from '@common/scene/levels';
import { geometriesOf } from '@common/scene/tree';
import type { Geometry, Scene } from '@common/scene/types';
import { replaceMeshes } from '@main/meshes/replace';
import type { PassContext } from '../draft';

const FEWEST_TRIANGLES = 100;
/** Each level aims at half of the one before, but strays no further than this share of the mesh's size. */
const ERRORS = [0.01, 0.02, 0.04, 0.08];
/** A level that keeps more of the one before is not worth its memory. */
const MOST_KEPT = 0.8;

export function canHaveLevels({ mesh }: Geometry): boolean {
  return mesh.mode === 'Triangles' && !mesh.levelStarts && mesh.indices.length >= FEWEST_TRIANGLES * 3;
}

export async function generateLevels(scene: Scene, { settings }: PassContext): Promise<void> {
  if (settings.lod !== 'generate') return;
  const { MeshoptSimplifier } = await import('meshoptimizer/simplifier');
  await MeshoptSimplifier.ready;
  const worthIt = geometriesOf(scene.root).filter(canHaveLevels);
  replaceMeshes(worthIt, ({ mesh }) => {
    const levels = [mesh.indices];
    for (const error of ERRORS) {
      const last = levels[levels.length - 1].length;
      // With its border locked, a geometry stays joined to its neighbours of other materials, whatever their level.
      const [indices] = MeshoptSimplifier.simplify(mesh.indices, mesh.positions, 3, Math.floor(last / 6) * 3, error, [
        'LockBorder',
      ]);
      if (indices.length && indices.length <= last * MOST_KEPT) levels.push(indices);
    }
    return { ...mesh, ...joinLevels(levels) };
  });
}
