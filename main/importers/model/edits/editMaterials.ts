import { resolve } from 'node:path';
import { cached } from '@common/collections';
import { applyMaterialEdit } from '@common/edits/materialEdit';
import { own } from '@common/edits/patch';
import type { MaterialEdit } from '@common/edits/schema';
import { acceptsValue } from '@common/materials/definition';
import { acceptsRenderState } from '@common/materials/renderState';
import { canonicalName } from '@common/materials/shading';
import { stockDefinition } from '@common/materials/stockDefinitions';
import { texturesOf, withTextures, type Material } from '@common/scene/material';
import { geometriesOf, replaceMaterials } from '@common/scene/tree';
import type { Scene } from '@common/scene/types';
import { decodeText } from '@main/base/decodeText';
import { explain, type Warn } from '@main/base/errors';
import { readJ3m } from '@main/formats/j3m/read';
import { largestSizeOf } from '@main/store/textureNames';
import type { PassContext } from '../draft';
import { readSlotImages } from './readSlotImages';
import { sharingOf } from './shareMaterials';

export function variantsOf({ root }: Scene): string[] {
  return [...new Set(geometriesOf(root).flatMap(({ variants = {} }) => Object.keys(variants)))];
}

function withImageSettings(material: Material, { settings, pathWith }: PassContext, slots?: string[]): Material {
  const { images, maxTextureSize, target } = settings;
  const usesAlpha = material.renderState.Blend === 'Alpha' || 'AlphaDiscardThreshold' in material.parameters;
  return withTextures(material, (texture, slot) => {
    const { source } = texture;
    if (typeof source === 'string' || slots?.includes(slot) === false) return texture;
    const { format, maxSize: wanted = maxTextureSize } = own(images, source.image.name) ?? {};
    const maxSize = largestSizeOf(settings, wanted);
    // Blender's export embeds the image files that a .blend uses.
    const image = { ...source.image, path: source.image.path ?? pathWith(source.image.hash) };
    // Occlusion has to stay BC4: the engine would take any other format in that slot for sRGB. Phones have no BC.
    const isFree = source.role !== 'occlusion' && (target !== 'android' || format === 'rgba8');
    const isSeeThrough = (usesAlpha && canonicalName(slot) === 'BaseColorMap') || undefined;
    return {
      ...texture,
      source: {
        ...source,
        image,
        maxSize,
        target,
        allowsEtc2: (target === 'android' && settings.phoneEtc2) || undefined,
        isSeeThrough,
        format: (isFree ? format : undefined) ?? source.format,
      },
    };
  });
}

/** One line that the engine does not know would cost the game the whole model. */
function withoutRefused(material: Material, warn: Warn): Material {
  const definition = stockDefinition(material.definition);
  const accepted = <Value>(
    values: Record<string, Value>,
    accepts: (name: string, value: Value) => boolean,
  ): Record<string, Value> => {
    const refused = Object.keys(values).filter((name) => !accepts(name, values[name]));
    for (const name of refused)
      warn(
        `The edit of ${name} does not suit the material "${material.name}" as it is now. It is kept, but not applied.`,
      );
    return Object.fromEntries(Object.entries(values).filter(([name]) => !refused.includes(name)));
  };
  return {
    // The engine throws when it flips a DDS.
    ...withTextures(
      {
        ...material,
        parameters: accepted(
          material.parameters,
          (name, value) => !definition || acceptsValue(definition, name, value),
        ),
      },
      (texture) =>
        typeof texture.source === 'string' && !/\.dds$/i.test(texture.source)
          ? texture
          : { ...texture, flip: undefined },
    ),
    renderState: accepted(material.renderState, acceptsRenderState),
  };
}

function gameMaterial(path: string, name: string, { read, assetsRoot, warn }: PassContext): Material | undefined {
  const bytes = read(resolve(assetsRoot, path), 'game')?.bytes;
  try {
    if (bytes) return { ...readJ3m(decodeText(bytes)), name, path };
    warn(`"${name}" is to be replaced by ${path}, which the game does not have. It keeps its own material until then.`);
  } catch (error) {
    warn(`"${name}" keeps its own material, because ${path} cannot be read. ${explain(error)}`);
  }
  return undefined;
}

function edited(base: Material, edit: MaterialEdit | undefined, context: PassContext): Material {
  if (!edit) return base;
  const replacement = edit.replaceWith && gameMaterial(edit.replaceWith, base.name, context);
  if (replacement) return replacement;
  const material = withoutRefused({ ...applyMaterialEdit(base, edit), path: undefined }, context.warn);
  for (const [slot, { source }] of texturesOf(material)) {
    if (typeof source !== 'string' || context.has(resolve(context.assetsRoot, source))) continue;
    context.warn(`${slot} of the material "${base.name}" is ${source}, which the game does not have.`);
  }
  const read = readSlotImages(material, context);
  return withImageSettings(
    { ...material, parameters: { ...material.parameters, ...read } },
    context,
    Object.keys(read),
  );
}

/** Applies the material edits and works out the looks. The scene's geometries end up with what the game gets. */
export function editMaterials(scene: Scene, context: PassContext): void {
  const { edits, draft } = context;
  const geometries = geometriesOf(scene.root);
  replaceMaterials(geometries, (material) => withImageSettings(material, context));
  const byLook = new Map<string | undefined, Map<Material, Material>>();
  const materialIn = (look: string | undefined, source: Material): Material =>
    cached(
      cached(byLook, look, () => new Map()),
      source,
      () => {
        const sharing = sharingOf(source, context);
        const edit =
          look === undefined
            ? (own(edits.materials, source.name) ?? sharing.shared?.edit)
            : own(own(edits.looks, look)?.materials, source.name);
        const base = look === undefined ? source : materialIn(undefined, source);
        const material = edited(base, edit, context);
        if (edit ?? look === undefined) draft.materials.push({ source, material, look, path: '', ...sharing });
        return material;
      },
    );

  draft.looks = [...new Set([...variantsOf(scene), ...Object.keys(edits.looks ?? {}).sort()])];
  const plain = geometries.map(({ material }) => materialIn(undefined, material));
  const inLooks = draft.looks.map((look) =>
    geometries.map(({ material, variants }) => materialIn(look, own(variants, look) ?? material)),
  );
  geometries.forEach((geometry, i) => {
    geometry.material = plain[i];
    geometry.variants = Object.fromEntries(draft.looks.map((look, at) => [look, inLooks[at][i]]));
  });
}
