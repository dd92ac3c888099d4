import * as three from 'three';
import { cached } from '@common/collections';
import { faceOf, type PackedCube } from '@common/lighting/packedCube';
import { levelSize } from '@common/textures/image';

/** This covers the viewport's two probes and its sky, and those of a thumbnail that is drawn meanwhile. */
const MOST_KEPT = 6;
const FORMAT = { format: three.RGBFormat, type: three.UnsignedInt101111Type };

function upload({ size, levels }: PackedCube): three.CubeTexture {
  const [largest, ...mipmaps] = levels.map((texels, level) => {
    const side = levelSize(size, level);
    const faces = [0, 1, 2, 3, 4, 5].map((face) => new three.DataTexture(faceOf(texels, face), side, side));
    return new three.CubeTexture(faces);
  });
  const minFilter = mipmaps.length ? three.LinearMipmapLinearFilter : three.LinearFilter;
  return Object.assign(largest, FORMAT, { mipmaps, minFilter, generateMipmaps: false, needsUpdate: true });
}

/** The cube maps that were drawn last, on the graphics card. */
export class CubeTextures {
  private readonly textures = new Map<PackedCube, three.CubeTexture>();

  get(cube: PackedCube): three.CubeTexture {
    const texture = cached(this.textures, cube, () => upload(cube));
    this.textures.delete(cube);
    this.textures.set(cube, texture);
    for (const [oldest, unused] of [...this.textures].slice(0, -MOST_KEPT)) {
      unused.dispose();
      this.textures.delete(oldest);
    }
    return texture;
  }

  dispose(): void {
    for (const texture of this.textures.values()) texture.dispose();
  }
}
