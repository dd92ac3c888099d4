import { Accessor, type GLTF } from '@gltf-transform/core';
import { InputError } from '@main/base/errors';
import { DEEPEST_NESTING } from '@main/base/limits';

const MOST_ELEMENTS_WITHOUT_DATA = 30_000_000;

function label(kind: string, item: { name?: string }, index: number): string {
  return item.name ? `The ${kind} "${item.name}"` : `The ${kind} number ${index}`;
}

function checkReference(owner: string, kind: string, list: unknown[] | undefined, index: number | undefined): void {
  if (index !== undefined && list?.[index] === undefined) {
    throw new InputError(`${owner} refers to ${kind} number ${index}, which the file does not have.`);
  }
}

function checkHierarchy({ nodes = [], scenes = [], meshes, skins }: GLTF.IGLTF): void {
  const parents = new Map<number, number>();
  nodes.forEach((node, index) => {
    const owner = label('object', node, index);
    checkReference(owner, 'mesh', meshes, node.mesh);
    checkReference(owner, 'skin', skins, node.skin);
    for (const child of node.children ?? []) {
      checkReference(owner, 'object', nodes, child);
      if (parents.has(child)) throw new InputError(`${label('object', nodes[child], child)} has two parents.`);
      parents.set(child, index);
    }
  });
  nodes.forEach((node, index) => {
    let depth = 0;
    for (let above = parents.get(index); above !== undefined; above = parents.get(above)) {
      if (above === index) throw new InputError(`${label('object', node, index)} is its own ancestor.`);
      if (++depth > DEEPEST_NESTING) {
        throw new InputError(`Objects are nested over ${DEEPEST_NESTING} deep.`, 'Flatten the hierarchy.');
      }
    }
  });
  scenes.forEach((scene, index) => {
    scene.nodes = scene.nodes?.filter((node) => !parents.has(node));
    for (const node of scene.nodes ?? []) checkReference(label('scene', scene, index), 'object', nodes, node);
  });
  skins?.forEach((skin, index) => {
    for (const joint of skin.joints) checkReference(label('skin', skin, index), 'bone', nodes, joint);
  });
}

function checkAccessor(owner: string, { accessors, bufferViews }: GLTF.IGLTF, index: number | undefined): void {
  checkReference(owner, 'accessor', accessors, index);
  if (index === undefined || !accessors) return;
  const { bufferView, byteOffset = 0, count, type, componentType } = accessors[index];
  checkReference(owner, 'buffer view', bufferViews, bufferView);
  const view = bufferView === undefined ? undefined : bufferViews?.[bufferView];
  const size = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
  const fits = view
    ? byteOffset + (count - 1) * (view.byteStride ?? size) + size <= view.byteLength
    : count <= MOST_ELEMENTS_WITHOUT_DATA;
  if (!fits || count < 0) throw new InputError(`${owner} claims ${count} elements, more than the file has data for.`);
}

function checkData(json: GLTF.IGLTF): void {
  json.meshes?.forEach((mesh, index) => {
    const owner = label('mesh', mesh, index);
    for (const { attributes, indices, material, targets = [] } of mesh.primitives) {
      checkReference(owner, 'material', json.materials, material);
      const accessors = [attributes, ...targets].flatMap((set) => Object.values(set));
      for (const accessor of [indices, ...accessors]) checkAccessor(owner, json, accessor);
    }
  });
  json.accessors?.forEach((_, index) => checkAccessor('Some of its data', json, index));
}

/** Materials name their textures at many places, extensions included. */
function texturesIn(holder: object): number[] {
  return Object.entries(holder).flatMap(([key, value]: [string, unknown]) => {
    if (typeof value !== 'object' || !value) return [];
    if (key.endsWith('Texture')) return (value as GLTF.ITextureInfo).index;
    return /^(extensions|pbrMetallicRoughness|KHR_materials_pbrSpecularGlossiness)$/.test(key) ? texturesIn(value) : [];
  });
}

function checkLinks(json: GLTF.IGLTF): void {
  json.bufferViews?.forEach(({ buffer }) => checkReference('Some of its data', 'buffer', json.buffers, buffer));
  json.materials?.forEach((material, index) => {
    for (const texture of texturesIn(material))
      checkReference(label('material', material, index), 'texture', json.textures, texture);
  });
  json.textures?.forEach((texture, index) => {
    checkReference(label('texture', texture, index), 'sampler', json.samplers, texture.sampler);
  });
  json.animations?.forEach((clip, index) => {
    for (const { sampler } of clip.channels)
      checkReference(label('clip', clip, index), 'sampler', clip.samplers, sampler);
  });
  json.cameras?.forEach((camera, index) => {
    if (!(camera.type === 'perspective' ? camera.perspective : camera.orthographic))
      throw new InputError(`${label('camera', camera, index)} does not say how it projects.`);
  });
}

/** Catches what would otherwise hang the reader, exhaust memory or fail without a name. */
export function checkStructure(json: GLTF.IGLTF): void {
  checkHierarchy(json);
  checkLinks(json);
  checkData(json);
}
