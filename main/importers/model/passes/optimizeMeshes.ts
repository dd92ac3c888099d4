/** The passes that make meshes cheaper to draw, and leave their look as it is. */
import { isStockDefinition, shadingOf } from '@common/materials/shading';
import { joinLevels, levelsOf } from '@common/scene/levels';
import { isBlended, type Material } from '@common/scene/material';
import { choicesOf, geometriesOf, ownGeometriesOf, subtree } from '@common/scene/tree';
import type { Geometry, Mesh, Scene } from '@common/scene/types';
import { hasArtistsUserData } from '@common/scene/userData';
import { replaceMeshes } from '@main/meshes/replace';
import { dropUnusedVertices, vertexCount } from '@main/meshes/vertices';
import { weldedIndices } from '@main/meshes/weld';
import type { PassContext } from '../draft';

/** Up to here, all vertices fit into the GPU's cache, in whatever order they come. */
const CACHED_VERTICES = 16;
/** The library never gives memory back, so it gets a million triangles at a time. */
const CORNERS_A_RUN = 3_000_000;

/** Leaves out the meshes that the game's own code or shaders may read. A mesh that is shared stays one. */
function optimizable({ root }: Scene, { settings }: PassContext): Geometry[] {
  if (!settings.optimizeMeshes) return [];
  const all = geometriesOf(root).filter(({ mesh }) => mesh.mode === 'Triangles');
  const withData = subtree(root).filter((spatial) => spatial !== root && hasArtistsUserData(spatial));
  const custom = all.filter((geometry) => choicesOf(geometry).some(({ definition }) => !isStockDefinition(definition)));
  const kept = new Set([...withData.flatMap(ownGeometriesOf), ...custom].map(({ mesh }) => mesh));
  return all.filter(({ mesh }) => !kept.has(mesh));
}

function meshesWith(geometries: Geometry[], test: (material: Material) => unknown): Set<Mesh> {
  return new Set(geometries.filter((geometry) => choicesOf(geometry).some(test)).map(({ mesh }) => mesh));
}

/** Colours and UV maps that say anything stay, since a material that the game sets may read them. */
export function slimMeshes(scene: Scene, context: PassContext): void {
  const geometries = optimizable(scene, context);
  const bumpy = meshesWith(geometries, ({ parameters }) => parameters.NormalMap ?? parameters.ParallaxMap);
  const tinted = meshesWith(geometries, (material) => shadingOf(material).values.UseVertexColor);
  const mapped = meshesWith(geometries, ({ parameters }) => parameters.LightMap);
  replaceMeshes(geometries, ({ mesh }) => {
    const uvs = [...mesh.uvs];
    while (uvs.length > 1 && uvs[uvs.length - 1].every((value) => !value) && !mapped.has(mesh)) uvs.pop();
    const slim = {
      ...mesh,
      uvs,
      tangents: bumpy.has(mesh) ? mesh.tangents : undefined,
      colors: tinted.has(mesh) || mesh.colors?.some((value) => value !== 1) ? mesh.colors : undefined,
    };
    return { ...slim, indices: weldedIndices(slim) };
  });
}

/** Orders triangles for the vertex cache, unless their order shows, and vertices as the triangles need them. */
export async function orderMeshes(scene: Scene, context: PassContext): Promise<void> {
  const geometries = optimizable(scene, context);
  if (!geometries.length) return;
  const { MeshoptEncoder } = await import('meshoptimizer/encoder');
  await MeshoptEncoder.ready;
  /** The library renumbers the vertices too, which is undone, since all runs and levels have to agree on the numbers. */
  const reorder = (run: Uint32Array): void => {
    const [places, count] = MeshoptEncoder.reorderMesh(run, true, false);
    const original = new Uint32Array(count);
    for (let vertex = 0; vertex < places.length; vertex++)
      if (places[vertex] < count) original[places[vertex]] = vertex;
    for (let i = 0; i < run.length; i++) run[i] = original[run[i]];
  };
  const ordered = (mesh: Mesh): Mesh => {
    const levels = levelsOf(mesh).map((level) => level.slice());
    for (const level of levels)
      for (let at = 0; at < level.length; at += CORNERS_A_RUN) reorder(level.subarray(at, at + CORNERS_A_RUN));
    return dropUnusedVertices({ ...mesh, ...joinLevels(levels) });
  };
  const showsOrder = meshesWith(
    geometries,
    (material) =>
      isBlended(material) || [material.renderState.DepthWrite, material.renderState.DepthTest].includes('Off'),
  );
  replaceMeshes(geometries, ({ mesh }) => {
    const isSmall = vertexCount(mesh) <= CACHED_VERTICES;
    if (isSmall && new Set(mesh.indices).size === vertexCount(mesh)) return mesh;
    return isSmall || showsOrder.has(mesh) ? dropUnusedVertices(mesh) : ordered(mesh);
  });
}
