import { posix } from 'node:path';
import { required } from '@common/collections';
import { plainDetails, type AssetDetails } from '@common/edits/details';
import type { TextureRecipe } from '@common/scene/material';
import { NO_STATISTICS } from '@common/scene/statistics';
import { largestSizeOf } from '@main/store/textureNames';
import type { Draft, ImportContext, Importer } from '../importer';

function recipeOf({ source, bytes, read, settings }: ImportContext): TextureRecipe {
  const { role, mipmaps, textures, target, maxTextureSize } = settings;
  return {
    image: { name: posix.basename(source), hash: required(read(source, 'source')).hash, bytes },
    ...{ role, target, maxSize: largestSizeOf(settings, maxTextureSize), isSeeThrough: role === 'color' },
    ...{ format: textures === 'keep' ? 'rgba8' : undefined, isFlipped: true, hasNoMipmaps: !mipmaps },
  };
}

/** An image that the game loads by itself, with `loadTexture`. */
export const imageImporter: Importer<Draft & Pick<AssetDetails, 'edits'>> = {
  kind: 'image',
  extensions: ['.png', '.jpg', '.jpeg', '.webp', '.tga', '.bmp', '.ktx2', '.dds'],
  isLooseImage: true,
  mainOutput: (stem) => `${stem}.dds`,
  convert: async (context) => {
    const recipe = recipeOf(context);
    return { textures: [recipe], edits: context.edits, fingerprint: [recipe.image.hash.slice(0, 8), ''] };
  },
  finish: async ({ textures: [recipe], edits }, pathOf) => ({
    files: [],
    details: { ...plainDetails(edits, pathOf(recipe)), isImage: true },
    load: { statistics: NO_STATISTICS, textures: [pathOf(recipe)], savings: {} },
  }),
};
