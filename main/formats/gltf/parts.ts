import type * as gltf from '@gltf-transform/core';
import { cached, groupBy } from '@common/collections';
import type { Material, SourceImage } from '@common/scene/material';
import type { Mesh } from '@common/scene/types';
import type { Warn } from '../reader';
import { readMaterial, type MaterialNeeds } from './material';
import { readMesh } from './mesh';

export interface Part {
  mesh: Mesh;
  material: Material;
  /** The artist's name for the material, which the engine's may have a suffix on. */
  materialName: string;
}

const FIRST_TRIANGLE_MODE = 4;

function needsOf(primitive: gltf.Primitive): MaterialNeeds {
  return {
    vertexColors: primitive.getAttribute('COLOR_0') !== null,
    unlit: primitive.getMode() < FIRST_TRIANGLE_MODE && !primitive.getAttribute('NORMAL'),
  };
}

function suffixOf({ vertexColors, unlit }: MaterialNeeds): string {
  return `${unlit ? '_Unlit' : ''}${vertexColors ? '_VertexColor' : ''}`;
}

/** Reads each mesh, material and image of a file once, however many objects and scenes use it. */
export class PartLibrary {
  private readonly parts = new Map<gltf.Mesh, Part[]>();
  private readonly materials = new Map<gltf.Material, Map<string, Material>>();
  private readonly images = new Map<gltf.Texture, SourceImage>();
  private readonly fallback: gltf.Material;
  private readonly users: Map<gltf.Material, gltf.Primitive[]>;

  constructor(
    private readonly document: gltf.Document,
    private readonly imageLoaders: (() => SourceImage)[],
    private readonly warn: Warn,
  ) {
    this.fallback = document.createMaterial('Default').setMetallicFactor(0);
    const meshes = document.getRoot().listMeshes();
    const primitives = meshes.flatMap((mesh) => mesh.listPrimitives());
    this.users = groupBy(primitives, (primitive) => primitive.getMaterial() ?? this.fallback);
  }

  partsOf(source: gltf.Mesh, objectName: string): Part[] {
    return cached(this.parts, source, () =>
      source.listPrimitives().flatMap((primitive) => {
        const mesh = readMesh(primitive, source.getName() || objectName, this.warn);
        return mesh ? { mesh, ...this.materialOf(primitive) } : [];
      }),
    );
  }

  /** One glTF material becomes several where its meshes differ: the vertex colour switch blackens a mesh without. */
  private materialOf(primitive: gltf.Primitive): Omit<Part, 'mesh'> {
    const source = primitive.getMaterial() ?? this.fallback;
    const materialName = source.getName() || `material_${this.document.getRoot().listMaterials().indexOf(source)}`;
    const needs = needsOf(primitive);
    const suffix = suffixOf(needs);
    const variants = cached(this.materials, source, () => new Map<string, Material>());
    const material = cached(variants, suffix, () => {
      if (Object.keys(source.getExtras()).length) {
        this.warn(`The engine's materials hold no custom properties, so those of "${materialName}" are left out.`);
      }
      const isOnlyVariant = this.users.get(source)?.every((user) => suffixOf(needsOf(user)) === suffix);
      return readMaterial(source, materialName + (isOnlyVariant ? '' : suffix), needs, this.imageOf);
    });
    return { material, materialName };
  }

  private readonly imageOf = (texture: gltf.Texture): SourceImage =>
    cached(this.images, texture, () => this.imageLoaders[this.document.getRoot().listTextures().indexOf(texture)]());
}
