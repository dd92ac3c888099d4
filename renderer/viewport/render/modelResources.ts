import { BufferAttribute, BufferGeometry, type WebGLRenderer } from 'three';
import { cached } from '@common/collections';
import type { Preview } from '@common/preview';
import { levelRange } from '@common/scene/levels';
import type { Mesh } from '@common/scene/types';
import { TextureSet } from './textures';

type Values = Float32Array | Uint16Array;

/** Gives each vertex `copies` times over. */
function attribute(values: Values, size: number, copies: number): BufferAttribute {
  if (copies === 1) return new BufferAttribute(values, size);
  const repeated = new Float32Array(values.length * copies);
  for (let i = 0; i < repeated.length; i++) repeated[i] = values[Math.floor(i / size / copies) * size + (i % size)];
  return new BufferAttribute(repeated, size);
}

function createBuffers(mesh: Mesh, copies: number): BufferGeometry {
  const buffers = new BufferGeometry();
  const add = (name: string, values: Values | undefined, size: number): void => {
    if (values) buffers.setAttribute(name, attribute(values, size, copies));
  };
  add('position', mesh.positions, 3);
  add('normal', mesh.normals, 3);
  add('surfaceTangent', mesh.tangents, 4);
  add('surfaceColor', mesh.colors, 4);
  add('uv', mesh.uvs.at(0), 2);
  add('secondUv', mesh.uvs.at(1), 2);
  add('skinIndex', mesh.influences?.joints, 4);
  add('skinWeight', mesh.influences?.weights, 4);
  const offsets = (part: 'positions' | 'normals'): BufferAttribute[] =>
    mesh.morphTargets.flatMap((target) => (target[part] ? attribute(target[part], 3, copies) : []));
  if (mesh.morphTargets.length) buffers.morphAttributes.position = offsets('positions');
  if (mesh.morphTargets.at(0)?.normals) buffers.morphAttributes.normal = offsets('normals');
  buffers.morphTargetsRelative = true;
  return buffers;
}

function drawLevel(buffers: BufferGeometry, mesh: Mesh, level: number): void {
  const [start, end] = levelRange(mesh, level);
  buffers.setDrawRange(start, end - start);
}

/** What one model has on the graphics card. All views of the model share it. */
export class ModelResources {
  readonly textures: TextureSet;
  private readonly surfaces = new Map<Mesh, BufferGeometry>();
  private readonly normalLines = new Map<Mesh, BufferGeometry>();

  constructor(
    readonly preview: Preview,
    renderer: WebGLRenderer,
  ) {
    this.textures = new TextureSet(preview.images, renderer);
  }

  surfaceOf(mesh: Mesh): BufferGeometry {
    return cached(this.surfaces, mesh, () => {
      const buffers = createBuffers(mesh, 1).setIndex(new BufferAttribute(mesh.indices, 1));
      drawLevel(buffers, mesh, 0);
      return buffers;
    });
  }

  showLevel(level: number): void {
    for (const [mesh, buffers] of this.surfaces) drawLevel(buffers, mesh, level);
  }

  normalLinesOf(mesh: Mesh): BufferGeometry {
    return cached(this.normalLines, mesh, () => {
      const tips = Float32Array.from({ length: (mesh.positions.length / 3) * 2 }, (_, i) => i % 2);
      return createBuffers(mesh, 2).setAttribute('tip', new BufferAttribute(tips, 1));
    });
  }

  dispose(): void {
    this.textures.dispose();
    for (const buffers of [...this.surfaces.values(), ...this.normalLines.values()]) buffers.dispose();
  }
}
