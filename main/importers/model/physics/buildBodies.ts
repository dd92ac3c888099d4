import { Pose } from '@common/animation/pose';
import { multiply } from '@common/math/transform';
import { GROUP_COUNT, type Collider } from '@common/physics/collider';
import { frameOf, relativeTo } from '@common/physics/frames';
import type { PlacedShape } from '@common/physics/types';
import { childrenOf, jointsOf, subtree } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import type { Warn } from '@main/base/errors';
import type { PassContext } from '../draft';
import { fitShapes } from './fitShapes';
import { surfaceOf } from './surface';

function piecesOf(spatial: Spatial): Spatial[] {
  return spatial.collider?.shape === 'compound' ? childrenOf(spatial).filter(({ collider }) => collider) : [];
}

function fitGroups({ name }: Spatial, { groups }: Collider, warn: Warn): number[] {
  const known = groups.filter((group) => group < GROUP_COUNT).sort((a, b) => a - b);
  if (known.length < groups.length)
    warn(`Minie has ${GROUP_COUNT} collision groups, so "${name}" loses those beyond. Use the first ${GROUP_COUNT}.`);
  return known;
}

/** In Blender, any shared group makes two bodies collide. Minie asks that it be the first of either. */
function warnOfMissedPairs(spatials: Spatial[], warn: Warn): void {
  const kinds = [
    ...new Map(spatials.map(({ name, body }) => [body?.groups.join(), { name, groups: body?.groups ?? [] }])).values(),
  ];
  kinds.forEach((a, i) => {
    for (const b of kinds.slice(i + 1)) {
      const shared = a.groups.filter((group) => b.groups.includes(group));
      if (shared.length && shared[0] !== a.groups[0] && shared[0] !== b.groups[0])
        warn(`"${a.name}" and "${b.name}" will not collide: the group that they share is the lowest of neither.`);
    }
  });
}

/** Fits a body to each object that asks for one. The children of a compound become shapes of its body. */
export async function buildBodies(scene: Scene, { memo, warn }: PassContext): Promise<void> {
  const [rest, bones] = [new Pose(scene.root), jointsOf(scene)];
  const shapesOf = async (spatial: Spatial, collider: Collider, moves: boolean): Promise<PlacedShape[]> => {
    const pieces = piecesOf(spatial);
    const shapes: PlacedShape[] = [];
    for (const piece of pieces) {
      const offset = relativeTo(frameOf(spatial, rest), frameOf(piece, rest));
      const own = await shapesOf(piece, piece.collider ?? collider, moves);
      shapes.push(...own.map((placed) => ({ ...placed, place: multiply(offset, placed.place) })));
    }
    if (pieces.length) return shapes;
    const surface = surfaceOf(spatial.unseen ?? spatial, rest.world(spatial));
    return surface.indices.length ? fitShapes(surface, collider, moves, memo) : [];
  };

  const all = subtree(scene.root);
  const absorbed = new Set(all.flatMap(piecesOf));
  for (const spatial of all) {
    const { collider, name } = spatial;
    if (!collider || absorbed.has(spatial)) continue;
    const shapes = bones.has(spatial) ? [] : await shapesOf(spatial, collider, collider.kind !== 'static');
    if (shapes.length) spatial.body = { ...collider, groups: fitGroups(spatial, collider, warn), shapes, joints: [] };
    else
      warn(
        `"${name}" gets no body, because it ${bones.has(spatial) ? 'is a bone' : 'has no faces to fit a shape to'}.`,
      );
  }
  warnOfMissedPairs(
    all.filter(({ body }) => body),
    warn,
  );
}
