import { groupBy } from '@common/collections';
import {
  texturesOf,
  withTextures,
  type Material,
  type Texture,
  type UvMapping,
  type UvRemap,
} from '@common/scene/material';
import { choicesOf, geometriesOf, replaceMaterials } from '@common/scene/tree';
import type { Geometry, Mesh, Scene } from '@common/scene/types';
import { listed, quotedNames } from '@common/text';
import type { Warn } from '@main/base/errors';
import { replaceMeshes } from '@main/meshes/replace';
import { gather, mappedUvs, PLAIN_MAPPING } from '@main/meshes/vertices';
import { isFaithfulRemap } from '@main/textures/remapCheck';
import type { PassContext } from '../draft';

type Layout = Pick<Texture, 'wrapS' | 'wrapT' | 'mapping'>;
type Slots = [slot: string, texture: Texture][];

/**
 * The engine samples all of a material's maps at the first UV set, untransformed; only occlusion may use the second.
 * So texture transforms are baked into the meshes, and maps that disagree are redrawn for one layout.
 */
export function unifyTexCoords(scene: Scene, { warn }: PassContext): void {
  for (const geometries of groupsThatShareMaterials(geometriesOf(scene.root))) unify(geometries, warn);
}

/** Variants take turns on one mesh, so they have to agree with each other as well. */
function groupsThatShareMaterials(geometries: Geometry[]): Iterable<Geometry[]> {
  const circles = new Map<Material, Set<Material>>();
  for (const geometry of geometries) {
    const circle = new Set(choicesOf(geometry).flatMap((material) => [material, ...(circles.get(material) ?? [])]));
    for (const material of circle) circles.set(material, circle);
  }
  return groupBy(geometries, ({ material }) => circles.get(material)).values();
}

function unify(geometries: Geometry[], warn: Warn): void {
  const materials = [...new Set(geometries.flatMap(choicesOf))];
  const textures = materials.flatMap(texturesOf);
  if (!textures.length) return;
  const meshes = [...new Set(geometries.map(({ mesh }) => mesh))];
  const label = `the material ${quotedNames(materials)}`;
  for (const mesh of meshes.filter(({ uvs }) => textures.some(([, texture]) => !uvs.at(mappingOf(texture).set)))) {
    warn(`The mesh "${mesh.name}" lacks the UV map that ${label} uses. Unwrap it in Blender.`);
  }

  const kinds = [textures.filter(([slot]) => slot !== 'LightMap'), textures.filter(([slot]) => slot === 'LightMap')];
  const layouts = kinds.filter((slots) => slots.length).map((slots) => agreeOnLayout(slots, meshes, label, warn));
  const mappings = layouts
    .map(({ mapping }) => mapping)
    .filter((mapping, i) => !i || !sameMapping(mapping, layouts[0].mapping));
  const redrawn = new Map(layouts.flatMap((layout) => [...layout.redrawn]));

  replaceMaterials(geometries, (original) => {
    const material = withTextures(original, (texture) => ({
      ...(redrawn.get(texture) ?? texture),
      mapping: undefined,
    }));
    if (mappings.length > 1 && material.parameters.LightMap) material.parameters.SeparateTexCoord = true;
    return material;
  });
  replaceMeshes(geometries, ({ mesh }) => {
    const untouched = mesh.uvs.filter((_, set) => mappings.every((used) => used.set !== set));
    return { ...mesh, uvs: [...mappings.map((used) => mappedUvs(mesh, used)), ...untouched] };
  });
}

function mappingOf({ mapping }: Layout): UvMapping {
  return mapping ?? PLAIN_MAPPING;
}

function sameMapping(a: UvMapping, b: UvMapping): boolean {
  return a.set === b.set && a.matrix.every((value, i) => Math.abs(value - b.matrix[i]) < 1e-6);
}

function cornerUvs(meshes: Mesh[], mapping: UvMapping): Float32Array {
  const parts = meshes.map((mesh) =>
    gather(mappedUvs(mesh, mapping), 2, mesh.mode === 'Triangles' ? mesh.indices : []),
  );
  const all = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** Fits all that the meshes use of a UV set into one image, which suits maps that repeat at different rates. */
function fittedLayout(meshes: Mesh[], set: number): Layout {
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  cornerUvs(meshes, { ...PLAIN_MAPPING, set }).forEach((value, i) => {
    low[i % 2] = Math.min(low[i % 2], value);
    high[i % 2] = Math.max(high[i % 2], value);
  });
  const [u, v] = [0, 1].map((axis) => 1 / (high[axis] - low[axis] || 1));
  return { wrapS: 'EdgeClamp', wrapT: 'EdgeClamp', mapping: { set, matrix: [u, 0, 0, v, -low[0] * u, -low[1] * v] } };
}

/** The maps that have to be redrawn for the layout, or undefined if one of them cannot be. */
function redrawFor(layout: Layout, slots: Slots, meshes: Mesh[]): Map<Texture, Texture> | undefined {
  const redrawn = new Map<Texture, Texture>();
  for (const [, texture] of slots) {
    if (sameMapping(mappingOf(texture), mappingOf(layout))) continue;
    const remap: UvRemap = {
      from: cornerUvs(meshes, mappingOf(texture)),
      to: cornerUvs(meshes, mappingOf(layout)),
      fromWrap: [texture.wrapS, texture.wrapT],
      toWrap: [layout.wrapS, layout.wrapT],
    };
    if (typeof texture.source === 'string' || !isFaithfulRemap(remap)) return undefined;
    redrawn.set(texture, {
      ...texture,
      wrapS: layout.wrapS,
      wrapT: layout.wrapT,
      source: { ...texture.source, remap },
    });
  }
  return redrawn;
}

/** The layouts to try, those that leave a map untouched first. */
function* layoutsFor(slots: Slots, meshes: Mesh[]): Generator<Layout> {
  yield* slots.map(([, texture]) => texture);
  for (const set of new Set(slots.map(([, texture]) => mappingOf(texture).set))) {
    const layouts: Layout[] = [
      fittedLayout(meshes, set),
      { wrapS: 'Repeat', wrapT: 'Repeat', mapping: { ...PLAIN_MAPPING, set } },
    ];
    const texelsOnMesh = ({ matrix }: UvMapping): number => matrix[0] * matrix[3];
    yield* layouts.sort((a, b) => texelsOnMesh(mappingOf(b)) - texelsOnMesh(mappingOf(a)));
  }
}

function agreeOnLayout(slots: Slots, meshes: Mesh[], label: string, warn: Warn) {
  for (const layout of layoutsFor(slots, meshes)) {
    const redrawn = redrawFor(layout, slots, meshes);
    if (redrawn) return { mapping: mappingOf(layout), redrawn };
  }
  const [[leader, texture]] = slots;
  const misplaced = slots.filter(([, other]) => !sameMapping(mappingOf(other), mappingOf(texture)));
  warn(
    `In ${label}, ${listed(misplaced.map(([slot]) => slot))} is misplaced: the engine samples it ` +
      `like ${leader}, and overlapping UVs keep it from being redrawn. Give the maps one UV map and one Mapping node.`,
  );
  return { mapping: mappingOf(texture), redrawn: new Map<Texture, Texture>() };
}
