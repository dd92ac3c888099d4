import { sumOf } from '@common/collections';
import { REMEDIES, type Savings } from '@common/cost/advice';
import { drawsWhenBatched } from '@common/scene/batching';
import { statisticsOf, textureSourcesOf, trianglesOf } from '@common/scene/statistics';
import { drawnGeometriesOf } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import type { ImportSettings } from '@common/settings/table';
import type { PassContext } from '../draft';
import { canHaveLevels } from './generateLevels';
import { spareBonesOf } from './keepDeformingBones';

function savingsIn(scene: Scene, settings: ImportSettings): Savings {
  const drawn = drawnGeometriesOf(scene.root);
  const mayBatch = !settings.batch && drawn.length > REMEDIES.batch.least;
  const hasPickedClips = Object.values(settings.clips).some((clip) => clip?.keep !== undefined);
  return {
    batch: mayBatch ? drawn.length - drawsWhenBatched(scene) : 0,
    lod: sumOf(drawn.filter(canHaveLevels), trianglesOf),
    bones: scene.skins.length ? spareBonesOf(scene).spare.length : 0,
    keepClips: scene.skins.length && !hasPickedClips ? scene.clips.length : 0,
  };
}

export function noteLoad(scene: Scene, { draft, settings }: PassContext): void {
  const textures = textureSourcesOf(drawnGeometriesOf(scene.root).map(({ material }) => material));
  draft.load = { statistics: statisticsOf(scene), textures, savings: savingsIn(scene, settings) };
}
