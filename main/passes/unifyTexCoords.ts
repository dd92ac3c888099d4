import { groupBy } from '@common/collections';
import { texturesOf, type Material, type Texture, type UvMapping, type UvRemap } from '@common/scene/material';
import { geometriesOf } from '@common/scene/tree';
import type { Mesh, Scene } from '@common/scene/types';
import { listed } from '@common/text';
import type { Warn } from '@main/formats/reader';
import { replaceMeshes } from '@main/meshes/replace';
import { gather, mappedUvs, PLAIN_MAPPING } from '@main/meshes/vertices';
import { isFaithfulRemap } from '@main/textures/remapCheck';

type Layout = Pick<Texture, 'wrapS' | 'wrapT' | 'mapping'>;
type Slots = [slot: string, texture: Texture][];

/**
 * The engine samples all of a material's maps at the first UV set, untransformed; only occlusion may use the second.
 * So texture transforms are baked into the meshes, and maps that disagree are redrawn for one layout.
 */
export function unifyTexCoords(scene: Scene, warn: Warn): void {
  for (const [original, geometries] of groupBy(geometriesOf(scene.root), ({ material }) => material)) {
    const textures = texturesOf(original);
    if (!textures.length) continue;
    const meshes = [...new Set(geometries.map(({ mesh }) => mesh))];
    for (const mesh of meshes.filter(({ uvs }) => textures.some(([, texture]) => !uvs.at(mappingOf(texture).set)))) {
      warn(`The mesh "${mesh.name}" lacks the UV map that its material "${original.name}" uses. Unwrap it in Blender.`);
    }

    const occlusion = textures.find(([slot]) => slot === 'LightMap')?.[1];
    const others = textures.filter(([, texture]) => texture !== occlusion);
    const { mapping, redrawn } = agreeOnLayout(others.length ? others : textures, meshes, original, warn);
    const mappings =
      occlusion && !sameMapping(mappingOf(occlusion), mapping) ? [mapping, mappingOf(occlusion)] : [mapping];

    const material: Material = { ...original, parameters: { ...original.parameters } };
    for (const [slot, texture] of [...textures, ...redrawn])
      material.parameters[slot] = { ...texture, mapping: undefined };
    if (mappings.length > 1) material.parameters.SeparateTexCoord = true;
    replaceMeshes(geometries, ({ mesh }) => {
      const untouched = mesh.uvs.filter((_, set) => mappings.every((used) => used.set !== set));
      return { ...mesh, uvs: [...mappings.map((used) => mappedUvs(mesh, used)), ...untouched] };
    });
    for (const geometry of geometries) geometry.material = material;
  }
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
function redrawFor(layout: Layout, slots: Slots, meshes: Mesh[]): Slots | undefined {
  const redrawn: Slots = [];
  for (const [slot, texture] of slots) {
    if (sameMapping(mappingOf(texture), mappingOf(layout))) continue;
    const remap: UvRemap = {
      from: cornerUvs(meshes, mappingOf(texture)),
      to: cornerUvs(meshes, mappingOf(layout)),
      fromWrap: [texture.wrapS, texture.wrapT],
      toWrap: [layout.wrapS, layout.wrapT],
    };
    if (typeof texture.source === 'string' || !isFaithfulRemap(remap)) return undefined;
    redrawn.push([
      slot,
      { ...texture, wrapS: layout.wrapS, wrapT: layout.wrapT, source: { ...texture.source, remap } },
    ]);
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

function agreeOnLayout(slots: Slots, meshes: Mesh[], material: Material, warn: Warn) {
  for (const layout of layoutsFor(slots, meshes)) {
    const redrawn = redrawFor(layout, slots, meshes);
    if (redrawn) return { mapping: mappingOf(layout), redrawn };
  }
  const [[leader, texture]] = slots;
  const misplaced = slots.filter(([, other]) => !sameMapping(mappingOf(other), mappingOf(texture)));
  warn(
    `In the material "${material.name}", ${listed(misplaced.map(([slot]) => slot))} is misplaced: the engine samples it ` +
      `like ${leader}, and overlapping UVs keep it from being redrawn. Give the maps one UV map and one Mapping node.`,
  );
  return { mapping: mappingOf(texture), redrawn: [] };
}
