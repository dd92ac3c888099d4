import { posix } from 'node:path';
import { cached } from '@common/collections';
import { safeInJ3m } from '@common/materials/j3mText';
import type { Material } from '@common/scene/material';
import * as jme from '@main/formats/j3o/classes';
import { loadMaterial } from '@main/formats/j3o/embeddedMaterials';
import { savedChildrenOf, savedSubtree } from '@main/formats/j3o/graph';
import { valuesOf, type Savable } from '@main/formats/j3o/savable';
import { safeFileName } from '@main/base/names';

export interface ModelFile {
  path: string;
  root: Savable;
}

/** Where a material came from: a `.j3m`, or the j3o itself. */
export type Origin = { before: Material } & ({ path: string } | { saved: Savable });

/** A model as the engine will load it, which is what scripts work on. */
export class ModelGraph {
  /** The models that are files of their own, by the node that links to each. */
  readonly linked = new Map<Savable, ModelFile>();
  /** By geometry, for those whose material a script has asked for or set. */
  readonly materials = new Map<Savable, Material>();
  readonly origins = new Map<Material, Origin>();
  readonly generated = new Map<Material, string>();
  readonly parents = new Map<Savable, Savable>();
  private readonly loaded = new Map<string | Savable | undefined, Material>();

  constructor(
    readonly main: ModelFile,
    others: ModelFile[],
    private readonly materialAt: (path: string) => Material | undefined,
    private readonly targetPath: string,
  ) {
    for (const spatial of savedSubtree(main.root)) {
      const { name } = valuesOf(valuesOf(spatial, jme.AssetLinkNode).assetLoaderKeyList?.at(0), jme.ModelKey);
      const file = others.find(({ path }) => path === name);
      if (file) this.linked.set(spatial, file);
    }
    for (const spatial of this.subtree(main.root))
      for (const child of this.childrenOf(spatial)) this.parents.set(child, spatial);
  }

  readonly childrenOf = (spatial: Savable): Savable[] => {
    const file = this.linked.get(spatial);
    return [...savedChildrenOf(spatial), ...(file ? [file.root] : [])];
  };

  subtree(top: Savable): Savable[] {
    return savedSubtree(top, this.childrenOf);
  }

  /** Gives a copy of the material. Geometries that share a material share its copy too. */
  materialOf(geometry: Savable): Material {
    const { materialName: path, material: saved } = valuesOf(geometry, jme.Geometry);
    const fromFile = path === undefined ? undefined : this.materialAt(path);
    const load = (): Material => {
      const before = fromFile ?? loadMaterial(saved);
      const material = copyOf(before);
      if (fromFile && path !== undefined) this.origins.set(material, { before, path });
      else if (saved) this.origins.set(material, { before, saved });
      else throw new Error(`The material ${path ?? 'of this geometry'} cannot be found.`);
      return material;
    };
    return cached(this.materials, geometry, () => cached(this.loaded, fromFile ? path : saved, load));
  }

  /** A script's path counts from the target path, and stays below it. */
  assetPath(given: unknown, extension: string): string {
    const parts = String(given)
      .replaceAll('\\', '/')
      .split('/')
      .filter((part) => part && part !== '.');
    if (!parts.length || parts.includes('..'))
      throw new Error(`"${String(given)}" is no path below the target folder.`);
    const path = posix.join(this.targetPath, ...parts.map((part) => safeInJ3m(safeFileName(part))));
    return path.toLowerCase().endsWith(extension) ? path : path + extension;
  }
}

export function copyOf(material: Material): Material {
  return { ...material, parameters: { ...material.parameters }, renderState: { ...material.renderState } };
}
