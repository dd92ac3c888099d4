import type { GLTF, PlatformIO } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsUnlit,
  KHRMaterialsVariants,
  KHRMeshQuantization,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { quotedNames } from '@common/text';
import { InputError, type Warn } from '@main/base/errors';

const READ_BY_LIBRARY = [
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  KHRLightsPunctual,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMaterialsUnlit,
  KHRMaterialsVariants,
  KHRMeshQuantization,
  KHRTextureTransform,
];
const IMAGE_FORMATS = ['EXT_texture_webp', 'EXT_texture_avif', 'KHR_texture_basisu'];
const METADATA_ONLY = ['KHR_xmp', 'KHR_xmp_json_ld'];

export function isSupported(name: string): boolean {
  return [...READ_BY_LIBRARY.map((type) => type.EXTENSION_NAME), ...IMAGE_FORMATS, ...METADATA_ONLY].includes(name);
}

function usersOf(extension: string, items: { name?: string; extensions?: object }[] = []): { name: string }[] {
  return items.flatMap(({ name, extensions = {} }, i) => (extension in extensions ? { name: name ?? `#${i}` } : []));
}

function describeLoss(extension: string, json: GLTF.IGLTF): string {
  const materials = usersOf(extension, json.materials);
  if (materials.length) {
    const feature = extension.replace(/^\w+?_materials_/, '').replaceAll('_', ' ');
    return `The engine's shader has no ${feature}, so it is left out of the material ${quotedNames(materials)}.`;
  }
  const objects = usersOf(extension, json.nodes);
  return `The glTF extension ${extension} is left out${objects.length ? ` of ${quotedNames(objects)}` : ''}.`;
}

/** A plain fallback image wins over a packed one: it has lost less. */
function resolveImageFormats({ textures = [] }: GLTF.IGLTF): void {
  for (const texture of textures) {
    const packed = IMAGE_FORMATS.map((name) => texture.extensions?.[name] as { source?: number } | undefined);
    texture.source ??= packed.find(Boolean)?.source;
  }
}

/** Readies the reader for the file's extensions, and warns once of each that has no place in the engine. */
export async function prepareExtensions(io: PlatformIO, json: GLTF.IGLTF, warn: Warn): Promise<void> {
  const required = json.extensionsRequired ?? [];
  const used = [...new Set([...(json.extensionsUsed ?? []), ...required])];
  for (const name of used.filter((extension) => !isSupported(extension))) {
    if (required.includes(name) && !name.includes('_materials_')) {
      throw new InputError(`It needs the glTF extension ${name}, which the studio cannot read.`, 'Export without it.');
    }
    warn(describeLoss(name, json));
  }
  json.extensionsUsed = used;
  json.extensionsRequired = required.filter((name) => READ_BY_LIBRARY.some((type) => type.EXTENSION_NAME === name));
  resolveImageFormats(json);

  io.registerExtensions(READ_BY_LIBRARY);
  if (used.includes(KHRDracoMeshCompression.EXTENSION_NAME)) {
    io.registerDependencies({ 'draco3d.decoder': await (dracoDecoder ??= loadDraco()) });
  }
  if (used.includes(EXTMeshoptCompression.EXTENSION_NAME)) {
    const { MeshoptDecoder } = await import('meshoptimizer/decoder');
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
}

let dracoDecoder: Promise<unknown> | undefined;

async function loadDraco(): Promise<unknown> {
  return (await import('draco3dgltf')).default.createDecoderModule();
}
