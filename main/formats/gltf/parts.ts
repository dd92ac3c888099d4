import type * as gltf from '@gltf-transform/core';
import type { MappingList } from '@gltf-transform/extensions';
import { cached } from '@common/collections';
import type { Material, SourceImage } from '@common/scene/material';
import type { Warn } from '@main/base/errors';
import type { Part as PlainPart } from '../shared/objects';
import { CUSTOM_MATERIAL_KEY, withCustomDefinition } from './customMaterial';
import { readMaterial, type MaterialNeeds } from './material';
import { readMesh } from './mesh';

export interface Part extends PlainPart {
  variants?: Record<string, Material>;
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

function variantsOf(primitive: gltf.Primitive): [name: string, material: gltf.Material][] {
  const mappings = primitive.getExtension<MappingList>('KHR_materials_variants')?.listMappings() ?? [];
  return mappings.flatMap((mapping) => {
    const material = mapping.getMaterial();
    return material
      ? mapping.listVariants().map((variant): [string, gltf.Material] => [variant.getName(), material])
      : [];
  });
}

/** Reads each mesh, material and image of a file once, however many objects and scenes use it. */
export class PartLibrary {
  private readonly parts = new Map<gltf.Mesh, Part[]>();
  private readonly materials = new Map<gltf.Material, Map<string, Material>>();
  private readonly images = new Map<gltf.Texture, SourceImage>();
  private readonly fallback: gltf.Material;
  private readonly suffixesInUse = new Map<gltf.Material, Set<string>>();

  constructor(
    private readonly document: gltf.Document,
    private readonly imageLoaders: (() => SourceImage)[],
    private readonly warn: Warn,
  ) {
    this.fallback = document.createMaterial('Default').setMetallicFactor(0);
    const meshes = document.getRoot().listMeshes();
    for (const primitive of meshes.flatMap((mesh) => mesh.listPrimitives())) {
      for (const material of [
        primitive.getMaterial() ?? this.fallback,
        ...variantsOf(primitive).map(([, other]) => other),
      ]) {
        cached(this.suffixesInUse, material, () => new Set<string>()).add(suffixOf(needsOf(primitive)));
      }
    }
  }

  partsOf(source: gltf.Mesh, objectName: string): Part[] {
    return cached(this.parts, source, () =>
      source.listPrimitives().flatMap((primitive) => {
        const mesh = readMesh(primitive, source.getName() || objectName, this.warn);
        if (!mesh) return [];
        const [own, needs] = [primitive.getMaterial() ?? this.fallback, needsOf(primitive)];
        const variants = variantsOf(primitive).map(([name, other]): [string, Material] => [
          name,
          this.materialOf(other, needs),
        ]);
        return {
          mesh,
          material: this.materialOf(own, needs),
          materialName: this.nameOf(own),
          variants: variants.length ? Object.fromEntries(variants) : undefined,
        };
      }),
    );
  }

  private nameOf(material: gltf.Material): string {
    return material.getName() || `material_${this.document.getRoot().listMaterials().indexOf(material)}`;
  }

  /** One glTF material becomes several where its meshes differ: the vertex colour switch blackens a mesh without. */
  private materialOf(source: gltf.Material, needs: MaterialNeeds): Material {
    const [name, suffix] = [this.nameOf(source), suffixOf(needs)];
    const bySuffix = cached(this.materials, source, () => new Map<string, Material>());
    return cached(bySuffix, suffix, () => {
      const { [CUSTOM_MATERIAL_KEY]: custom, ...properties } = source.getExtras();
      if (Object.keys(properties).length) {
        this.warn(`The engine's materials hold no custom properties, so those of "${name}" are left out.`);
      }
      const material = readMaterial(
        source,
        name + (this.suffixesInUse.get(source)?.size === 1 ? '' : suffix),
        needs,
        this.imageOf,
      );
      return custom === undefined ? material : withCustomDefinition(material, custom, this.warn);
    });
  }

  readonly imageOf = (texture: gltf.Texture): SourceImage =>
    cached(this.images, texture, () => this.imageLoaders[this.document.getRoot().listTextures().indexOf(texture)]());
}
