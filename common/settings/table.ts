import * as z from 'zod/mini';
import type { Quality, Target, TextureMode } from '../textures/options';
import { byName, choice, oneOf, pixels, positive, textureSize, toggle, yesOrNo } from './setting';
import type { FormView, Setting } from './setting';

export const IMAGE_FORMATS = ['bc1', 'bc3', 'bc7', 'rgba8'] as const;

const seconds = z.number('must be a number of seconds').check(z.minimum(0, 'must not be negative'));
const name = z.string('must be text').check(z.minLength(1, 'must not be empty'));
const clipSettings = z.partial(
  z.looseObject({ name, start: seconds, end: seconds, loop: yesOrNo, keep: yesOrNo, inPlace: yesOrNo }),
);
export type ClipSettings = z.infer<typeof clipSettings>;

const isForPhones = ({ values, hasAndroidRoot }: FormView): boolean => hasAndroidRoot || values.target === 'android';

const isForBlender = ({ asset }: FormView): boolean => asset?.isFromBlender ?? true;
const hasSurroundings = (view: FormView): boolean =>
  view.asset?.kind === 'environment' || (isForBlender(view) && view.values.world === true);
const isForImages = ({ asset, values }: FormView): boolean =>
  asset ? asset.kind === 'image' : values.looseImages === true;
const hasTextures = ({ asset }: FormView): boolean => asset?.hasTextures ?? true;
const isCompressed = (view: FormView): boolean => hasTextures(view) && view.values.textures === 'dds';
const bakeSide = z.int().check(z.minimum(4), z.maximum(16384));

/** Every import setting, in the order of the form, where the common ones come first. */
const TABLE = {
  scale: {
    ...positive(1, 1e-6),
    label: 'Scale',
    isCommon: true,
    hint: 'Multiplies the size of the whole model. 0.01 suits centimetres.',
  },
  origin: {
    ...choice('keep', { keep: 'As in Blender', bottom: 'Bottom centre', center: 'Centre' }),
    label: 'Origin',
    isCommon: true,
    hint: 'The point of the model that the game places and turns it by.',
  },
  split: {
    ...choice('none', { none: 'One model', objects: 'By top-level object', collections: 'By collection' }),
    label: 'Split',
    isCommon: true,
    hint: 'Makes a model of each, at its own origin. They share their materials.',
  },
  wholeScene: {
    ...toggle(true),
    label: 'Whole scene too',
    isCommon: true,
    hint: 'One more model, which links to the parts where they stand.',
    shownIf: ({ values }) => values.split !== 'none',
  },
  lod: {
    ...choice('none', { none: 'None', names: 'Named _LOD0, _LOD1', generate: 'Named, or generated' }),
    label: 'Levels of detail',
    isCommon: true,
    hint: 'Coarser meshes, which the engine draws far away. An FBX LOD group always has them.',
  },
  batch: {
    ...toggle(false),
    label: 'Batch',
    hint: 'Merges objects that do not move, by material and region. The game then draws few geometries, and no longer finds those objects by name.',
  },
  optimizeMeshes: {
    ...toggle(true),
    label: 'Optimise meshes',
    hint: 'Welds and reorders vertices for the GPU. Turn it off if your code relies on their order.',
  },
  hiddenObjects: {
    ...choice('hide', { hide: 'Keep, but do not draw', leaveOut: 'Leave out' }),
    label: 'Hidden objects',
    hint: 'Objects that are hidden from renders, boolean cutters and UCX_ colliders.',
    shownIf: (view) => isForBlender(view) || view.asset?.mayHide === true,
  },
  bones: {
    ...choice('all', { all: 'All', deform: 'Deforming only' }),
    label: 'Bones',
    hint: 'A rig’s control bones cost time in the game. Without them, the clips look the same.',
    shownIf: ({ asset }) => asset?.hasBones ?? true,
  },
  physics: {
    ...toggle(false),
    label: 'Physics',
    isCommon: true,
    hint: 'Writes rigid bodies and joints. The game then needs Minie.',
    flag: { help: 'write rigid bodies and joints, which need Minie in the game' },
  },
  world: {
    ...toggle(false),
    label: 'World',
    isCommon: true,
    hint: 'Brings Blender’s world along, as a light probe and a sky. The add-on takes it at its next export.',
    shownIf: isForBlender,
  },
  strength: {
    ...positive(1, 1e-6),
    label: 'Strength',
    isCommon: true,
    hint: 'Multiplies the light and the sky.',
    kinds: ['environment'],
  },
  rotation: {
    schema: z.number('must be a number of degrees'),
    default: 0,
    label: 'Rotation (°)',
    isCommon: true,
    hint: 'Turns it about the vertical, like the Z rotation of a Mapping node in Blender.',
    kinds: ['environment'],
  },
  sky: {
    ...toggle(true),
    label: 'Sky',
    isCommon: true,
    hint: 'Draws it behind the scene. Without a sky it only gives light, and is far smaller.',
    kinds: ['model', 'environment'],
    shownIf: hasSurroundings,
  },
  sun: {
    ...toggle(false),
    label: 'Sun as a light',
    isCommon: true,
    hint: 'Takes the sun out of the probe into a DirectionalLight, which can cast shadows.',
    kinds: ['model', 'environment'],
    shownIf: hasSurroundings,
  },
  bakeLight: {
    ...toggle(false),
    label: 'Bake light',
    isCommon: true,
    hint: 'Cycles bakes shadows and bounced light for all that does not move. The add-on takes it at its next export.',
    shownIf: isForBlender,
  },
  lightQuality: {
    ...choice('balanced', { draft: 'Draft', balanced: 'Balanced', best: 'Best' }),
    label: 'Light quality',
    isCommon: true,
    hint: 'Each step gives sharper shadows and less noise, and takes several times as long.',
    shownIf: (view) => isForBlender(view) && view.values.bakeLight === true,
  },
  sharedMaterials: {
    ...toggle(false),
    label: 'Share materials',
    hint: 'Equal materials of one name become one file, which you edit once for all their models.',
  },
  looseImages: {
    ...toggle(false),
    label: 'Images are assets',
    isCommon: true,
    hint: 'Each image in the folder becomes a .dds for loadTexture, whether a model uses it or not.',
    shownIf: ({ isFolder = false }) => isFolder,
    affectsOutput: false,
  },
  role: {
    ...choice('color', { color: 'Colour', data: 'Data', normal: 'Normal map' }),
    label: 'Image role',
    isCommon: true,
    hint: 'Colour is filtered as sRGB and keeps its alpha. Data and normals are filtered as plain numbers.',
    kinds: ['model', 'image'],
    shownIf: isForImages,
  },
  mipmaps: {
    ...toggle(true),
    label: 'Image mipmaps',
    isCommon: true,
    hint: 'An image that is always drawn at its own size, as in a menu, needs none.',
    kinds: ['model', 'image'],
    shownIf: isForImages,
  },
  f3b: {
    ...toggle(false),
    label: 'Also as .f3b',
    hint: 'A second file beside the .j3o, for games that use the f3b loader.',
  },
  textures: {
    ...choice<TextureMode>('dds', { dds: 'Compress to DDS', keep: 'Keep as they are' }),
    label: 'Textures',
    hint: 'DDS loads faster and takes a fraction of the video memory.',
    kinds: ['model', 'image'],
    flag: { help: 'compress to DDS (the default), or keep the images', valueName: 'mode' },
    shownIf: hasTextures,
  },
  target: {
    ...choice<Target>('desktop', {
      desktop: 'Any desktop (BC1, BC3)',
      bc7: 'Windows and Linux (BC7)',
      android: 'Android',
    }),
    label: 'Target',
    hint: 'BC7 looks better, and does not load on macOS.',
    flag: { help: 'what to compress for; desktop (the default) runs on macOS too', valueName: 'target' },
    shownIf: isCompressed,
  },
  quality: {
    ...choice<Quality>('balanced', { fast: 'Fast', balanced: 'Balanced', best: 'Best' }),
    label: 'Compression',
    hint: 'How long the encoder searches. The files are the same size.',
    kinds: ['model', 'image'],
    shownIf: isCompressed,
  },
  bakeSize: {
    schema: z.union([z.literal('auto'), bakeSide], 'must be "auto", or a number of pixels from 4 to 16384'),
    default: 'auto' as 'auto' | number,
    choices: [['auto', 'By images and area'], ...textureSize(0).choices.slice(1)],
    label: 'Baked maps',
    hint: 'The size of the maps that are baked from shader nodes. The add-on takes it at its next export.',
    shownIf: isForBlender,
  },
  maxTextureSize: {
    ...textureSize(16384),
    label: 'Largest texture',
    isCommon: true,
    hint: 'Larger images are halved until they fit.',
    kinds: ['model', 'image'],
    shownIf: hasTextures,
  },
  phoneTextureSize: {
    ...textureSize(2048),
    label: 'Largest on phones',
    hint: 'For Android, larger images are halved until they fit.',
    shownIf: (view) => hasTextures(view) && isForPhones(view),
  },
  phoneTextureBudget: {
    ...positive(16, 0.1, 'a number of megabytes'),
    label: 'Phone budget (MB)',
    hint: 'A model whose textures take more memory gets a warning.',
    shownIf: (view) => hasTextures(view) && isForPhones(view),
  },
  phoneEtc2: {
    ...toggle(false),
    label: 'ETC2 on phones',
    hint: 'Takes a fraction of the memory, but jME up to 3.9.0 cannot show it on a phone.',
    shownIf: (view) => hasTextures(view) && isForPhones(view),
  },
  loopClips: {
    ...toggle(true),
    label: 'Clips loop',
    hint: 'For clips that do not say otherwise.',
    shownIf: ({ asset }) => asset?.hasClips ?? true,
  },
  keepClips: {
    ...toggle(true),
    label: 'Keep clips',
    hint: 'For clips that do not say otherwise. Turn it off to pick a few out of many.',
    shownIf: ({ asset }) => asset?.hasBones ?? true,
  },
  clipsInPlace: {
    ...toggle(false),
    label: 'Clips in place',
    hint: 'For clips that do not say otherwise. The hips’ travel is taken out, and recorded for the game.',
    shownIf: ({ asset }) => asset?.hasBones ?? true,
  },
  clipsFrom: { schema: z.array(name, 'must be a list of patterns, such as ["clips/*.fbx"]'), default: [] as string[] },
  boneMap: byName(z.nullable(name)),
  renewIcon: {
    ...toggle(false),
    label: 'Renew icon',
    hint: 'Draws a saved icon again after each reimport.',
    affectsOutput: false,
  },
  clips: byName(clipSettings),
  images: byName(z.partial(z.looseObject({ format: oneOf(IMAGE_FORMATS), maxSize: pixels, file: name }))),
} satisfies Record<string, Setting<unknown>>;

export type ImportSettings = { [Key in keyof typeof TABLE]: (typeof TABLE)[Key]['default'] };
export const SETTINGS = Object.entries(TABLE) as [keyof ImportSettings, Setting<unknown>][];

/** The project's defaults and an asset's own settings both have this form. */
export const importSettingsSchema = z.partial(
  z.looseObject(Object.fromEntries(SETTINGS.map(([key, { schema }]) => [key, schema]))),
) as z.ZodMiniType<Partial<ImportSettings>>;
