import type { TextureInfo } from '@gltf-transform/core';
import type { Transform } from '@gltf-transform/extensions';
import type { Texture, TextureRecipe, UvMapping, WrapMode } from '@common/scene/material';

const NEAREST = 9728;
const WRAPS: Record<number, WrapMode | undefined> = { 33071: 'EdgeClamp', 33648: 'MirroredRepeat' };
const MIN_FILTERS: Record<number, Texture['minFilter'] | undefined> = {
  9728: 'NearestNoMipMaps',
  9729: 'BilinearNoMipMaps',
  9984: 'NearestNearestMipMap',
  9985: 'BilinearNearestMipMap',
  9986: 'NearestLinearMipMap',
};

function readMapping(info: TextureInfo): UvMapping {
  const transform = info.getExtension<Transform>('KHR_texture_transform');
  const [scaleU, scaleV] = transform?.getScale() ?? [1, 1];
  const [offsetU, offsetV] = transform?.getOffset() ?? [0, 0];
  const [cos, sin] = [Math.cos(transform?.getRotation() ?? 0), Math.sin(transform?.getRotation() ?? 0)];
  return {
    set: transform?.getTexCoord() ?? info.getTexCoord(),
    matrix: [cos * scaleU, -sin * scaleU, sin * scaleV, cos * scaleV, offsetU, offsetV],
  };
}

export function readTexture(info: TextureInfo, source: TextureRecipe): Texture {
  return {
    source,
    wrapS: WRAPS[info.getWrapS()] ?? 'Repeat',
    wrapT: WRAPS[info.getWrapT()] ?? 'Repeat',
    minFilter: MIN_FILTERS[info.getMinFilter() ?? 0] ?? 'Trilinear',
    magFilter: info.getMagFilter() === NEAREST ? 'Nearest' : 'Bilinear',
    mapping: readMapping(info),
  };
}
