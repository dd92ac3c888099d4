/** Decides which geometries merge. The converter carries the plan out, and the studio tells by it what that would save. */
import { Pose } from '../animation/pose';
import { boxCenter, boxExtents, boxFromPoints, transformBox } from '../bounds/box';
import { cached, groupBy } from '../collections';
import type { Vec3 } from '../math/transform';
import { isStockDefinition, shadingOf } from '../materials/shading';
import { isBlended, type Material } from './material';
import { choicesOf, drawnGeometriesOf, geometriesOf, jointsOf, ownGeometriesOf } from './tree';
import type { Geometry, Mesh, Scene, SceneNode, Spatial } from './types';
import { hasArtistsUserData } from './userData';

/** Up to here, indices take 16 bits. */
const MOST_VERTICES = 0x10000;
/** A mesh above this is worth a draw of its own. */
const LARGEST_MEMBER = MOST_VERTICES / 4;
/** Each placement of a mesh becomes a copy of it. This many copied vertices take about 110 MB. */
const MOST_COPIED_VERTICES = 4e6;
/** A region is halved until this many would span its level, as long as it has a crowd to divide. */
const REGIONS_ACROSS = 6;
const CROWD = 40;

export interface Batch {
  /** The node below which it goes. */
  parent: SceneNode;
  members: Geometry[];
}

interface Placed {
  geometry: Geometry;
  center: Vec3;
}

const verticesOf = ({ positions }: Mesh): number => positions.length / 3;

/** Tells whether an object has more to it than its looks, so that the game may need it by itself. */
function isSpecial(spatial: Spatial): boolean {
  if (spatial.isEdited || spatial.body || spatial.isHidden || hasArtistsUserData(spatial)) return true;
  return spatial.kind === 'node'
    ? Boolean(spatial.light ?? spatial.camera ?? spatial.speaker)
    : Boolean(spatial.effect ?? spatial.skin ?? spatial.mesh.morphTargets.length);
}

/** The engine sorts blended geometries from back to front, but not the triangles within one. */
function canMerge(geometry: Geometry): boolean {
  const { mesh } = geometry;
  return mesh.mode === 'Triangles' && verticesOf(mesh) <= LARGEST_MEMBER && !choicesOf(geometry).some(isBlended);
}

/** Gives the geometries that may merge, by the node below which they have to stay. */
function candidatesIn(scene: Scene): Map<SceneNode, Geometry[]> {
  const targets = scene.clips.flatMap(({ tracks }) => tracks.map(({ target }) => target));
  const moving = new Set([...jointsOf(scene), ...targets]);
  const found = new Map<SceneNode, Geometry[]>();
  // User data on the empty that holds a whole level is about the level, and not about each of its props.
  const isLevel = (node: SceneNode): boolean =>
    !node.isEdited && !node.body && !ownGeometriesOf(node).length && geometriesOf(node).length >= CROWD;
  const visit = (spatial: Spatial, parent: SceneNode): void => {
    if (moving.has(spatial)) return;
    if (spatial.kind === 'geometry') {
      if (!isSpecial(spatial) && canMerge(spatial)) cached(found, parent, () => []).push(spatial);
    } else if (!isSpecial(spatial) || isLevel(spatial)) {
      for (const child of spatial.children) visit(child, isSpecial(spatial) || spatial.isPart ? spatial : parent);
    }
  };
  for (const child of scene.root.children) visit(child, scene.root);
  return found;
}

/** The lightest meshes save the most draws for their memory, so they come first. */
function meshesOverBudget(geometries: Geometry[]): Set<Mesh> {
  const byMesh = [...groupBy(geometries, ({ mesh }) => mesh)].sort(([a], [b]) => verticesOf(a) - verticesOf(b));
  const over = new Set<Mesh>();
  let left = MOST_COPIED_VERTICES;
  for (const [mesh, users] of byMesh) {
    const copied = verticesOf(mesh) * (users.length - 1);
    if (copied > left) over.add(mesh);
    else left -= copied;
  }
  return over;
}

function spreadOf(placed: Placed[]): Vec3 {
  return boxExtents(boxFromPoints(placed.flatMap(({ center }) => center)));
}

function regionsOf(placed: Placed[], widest: number): Placed[][] {
  const spread = spreadOf(placed);
  const axis = spread.indexOf(Math.max(...spread));
  const vertices = placed.reduce((sum, { geometry }) => sum + verticesOf(geometry.mesh), 0);
  if (vertices <= MOST_VERTICES && (placed.length < CROWD || spread[axis] <= widest)) return [placed];
  const next = spread.indexOf(Math.max(...spread.filter((_, other) => other !== axis)));
  const sorted = [...placed].sort((a, b) => a.center[axis] - b.center[axis] || a.center[next] - b.center[next]);
  const half = sorted.length >> 1;
  return [...regionsOf(sorted.slice(0, half), widest), ...regionsOf(sorted.slice(half), widest)];
}

/** Gives the geometry's mesh without the attributes that none of its materials reads. The first UV set always stays. */
export function meshForBatch(geometry: Geometry): Mesh {
  const { mesh } = geometry;
  const shadings = choicesOf(geometry).map(shadingOf);
  const isCustom = choicesOf(geometry).some(({ definition }) => !isStockDefinition(definition));
  const readsColors = shadings.some(({ values }) => values.UseVertexColor);
  const readsSecondUvs = shadings.some(({ model, values }) => model === 'BAKED' || values.SeparateTexCoord);
  if (isCustom) return mesh;
  return { ...mesh, colors: readsColors ? mesh.colors : undefined, uvs: mesh.uvs.slice(0, readsSecondUvs ? 2 : 1) };
}

/** Groups what does not move by material, in every look, and by region. `tooHeavy` would have taken too much memory. */
export function planBatches(scene: Scene): { batches: Batch[]; tooHeavy: Geometry[] } {
  const candidates = candidatesIn(scene);
  const all = [...candidates.values()].flat();
  const overBudget = meshesOverBudget(all);
  const [pose, numbers] = [new Pose(scene.root), new Map<Material, number>()];
  const kindOf = (geometry: Geometry): string => {
    const { normals, tangents, colors, uvs } = meshForBatch(geometry);
    const materials = choicesOf(geometry).map((material) => cached(numbers, material, () => numbers.size));
    return [materials, [normals, tangents, colors].map(Boolean), uvs.length].join();
  };
  const place = (geometry: Geometry): Placed => {
    const { bound = boxFromPoints(geometry.mesh.positions) } = geometry.mesh;
    return { geometry, center: boxCenter(transformBox(bound, pose.world(geometry))) };
  };
  const batches = [...candidates].flatMap(([parent, geometries]) => {
    const placed = geometries.filter(({ mesh }) => !overBudget.has(mesh)).map(place);
    const widest = Math.max(...spreadOf(placed)) / REGIONS_ACROSS;
    return [...groupBy(placed, ({ geometry }) => kindOf(geometry)).values()]
      .flatMap((alike) => regionsOf(alike, widest))
      .filter(({ length }) => length > 1)
      .map((region) => ({ parent, members: region.map(({ geometry }) => geometry) }));
  });
  return { batches, tooHeavy: all.filter(({ mesh }) => overBudget.has(mesh)) };
}

export function drawsWhenBatched(scene: Scene): number {
  const { batches } = planBatches(scene);
  return batches.reduce((draws, { members }) => draws - members.length + 1, drawnGeometriesOf(scene.root).length);
}
