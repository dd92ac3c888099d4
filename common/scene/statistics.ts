import type { PreviewImage } from '../preview';
import { indicesAt } from './levels';
import { texturesOf, type Material } from './material';
import type { Geometry } from './types';

export interface Statistics {
  triangles: number;
  /** One for each geometry, as long as the engine's single pass holds all the lights. */
  drawCalls: number;
  textureBytes: number;
}

export function statisticsOf(
  geometries: Geometry[],
  materials: Material[],
  images: Record<string, PreviewImage | undefined>,
  level = 0,
): Statistics {
  const paths = new Set(materials.flatMap((material) => texturesOf(material).map(([, { source }]) => source)));
  const used = [...paths].flatMap((path) => (typeof path === 'string' ? (images[path] ?? []) : []));
  const bytesOf = ({ levels, wantsMipmaps }: PreviewImage): number =>
    levels.reduce((sum, level) => sum + level.length, 0) * (wantsMipmaps ? 4 / 3 : 1);
  return {
    triangles: geometries.reduce(
      (sum, { mesh }) => sum + (mesh.mode === 'Triangles' ? indicesAt(mesh, level).length / 3 : 0),
      0,
    ),
    drawCalls: geometries.length,
    textureBytes: Math.round(used.reduce((sum, image) => sum + bytesOf(image), 0)),
  };
}
