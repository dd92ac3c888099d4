/** What a model asks of the graphics card. The viewport, the asset list and `probe` all count by these rules. */
import { sumOf } from '../collections';
import type { PackedCube } from '../lighting/packedCube';
import type { PreviewImage } from '../preview';
import { indicesAt } from './levels';
import { texturesOf, type Material, type Texture } from './material';
import { membersOf, partsOf } from './parts';
import { drawnGeometriesOf, jointsOf, subtree } from './tree';
import type { Geometry, Mesh, Scene, Spatial } from './types';

export interface Statistics {
  /** One for each geometry and sky, as long as the engine's single pass holds all the lights. */
  draws: number;
  triangles: number;
  bones: number;
  meshBytes: number;
  textureBytes: number;
}

export const NO_STATISTICS: Statistics = { draws: 0, triangles: 0, bones: 0, meshBytes: 0, textureBytes: 0 };

const MOST_SHORT_INDICES = 0x10000;
const MOST_BYTE_JOINT = 255;

export function trianglesOf({ mesh }: Geometry, level = 0): number {
  return mesh.mode === 'Triangles' ? indicesAt(mesh, level).length / 3 : 0;
}

/** The buffers as the j3o has them, without the bind pose, which the engine never uploads. */
export function meshBytesOf(mesh: Mesh): number {
  const { positions, normals, tangents, colors, uvs, influences, morphTargets, indices, isCompact } = mesh;
  const vertices = positions.length / 3;
  const morphs = morphTargets.flatMap((target) => [target.positions, target.normals]);
  const joints = influences?.joints;
  return (
    sumOf([positions, colors, ...uvs, influences?.weights, ...morphs], (floats) => floats?.byteLength ?? 0) +
    sumOf([normals, tangents], (floats) => (floats && isCompact ? vertices * 4 : (floats?.byteLength ?? 0))) +
    (joints ? joints.length * (joints.some((joint) => joint > MOST_BYTE_JOINT) ? 2 : 1) : 0) +
    indices.length * (vertices <= MOST_SHORT_INDICES ? 2 : 4)
  );
}

export function withMipmaps(bytes: number): number {
  return Math.round((bytes * 4) / 3);
}

export function imageBytesOf({ levels, wantsMipmaps }: PreviewImage): number {
  const bytes = sumOf(levels, ({ length }) => length);
  return wantsMipmaps ? withMipmaps(bytes) : bytes;
}

export function textureSourcesOf(materials: Material[]): Texture['source'][] {
  return [...new Set(materials.flatMap((material) => texturesOf(material).map(([, { source }]) => source)))];
}

function meshesAmong(spatials: Spatial[]): Set<Mesh> {
  return new Set(spatials.flatMap((spatial) => (spatial.kind === 'geometry' && !spatial.isHidden ? spatial.mesh : [])));
}

/** `textureBytes` is what the materials' textures take, which a scene cannot tell. Skies and probes are added to it. */
export function statisticsOf(scene: Scene, textureBytes = 0, level = 0): Statistics {
  const geometries = drawnGeometriesOf(scene.root);
  const nodes = subtree(scene.root).filter((spatial) => spatial.kind === 'node');
  const cubes = new Set(nodes.flatMap(({ sky, probe }): PackedCube | PackedCube[] => sky ?? probe?.reflections ?? []));
  // Each part is a file of its own, with its own copy of a mesh that parts share.
  const meshes = [scene.root, ...partsOf(scene)].flatMap((top) => [...meshesAmong(membersOf(top))]);
  return {
    draws: geometries.length + nodes.filter(({ sky }) => sky).length,
    triangles: sumOf(geometries, (geometry) => trianglesOf(geometry, level)),
    bones: jointsOf(scene).size,
    meshBytes: sumOf(meshes, meshBytesOf),
    textureBytes: textureBytes + sumOf(cubes, ({ levels }) => sumOf(levels, ({ byteLength }) => byteLength)),
  };
}
