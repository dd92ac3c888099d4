import { posix } from 'node:path';
import { plainDetails } from '@common/edits/details';
import { nodesOf, type Environment } from '@common/lighting/environment';
import { isPreset, PRESET_NAMES } from '@common/lighting/presetNames';
import { presetEnvironment } from '@common/lighting/presets';
import { statisticsOf } from '@common/scene/statistics';
import { createNode } from '@common/scene/tree';
import { folderLayers } from '@common/settings/folders';
import { resolveLayers } from '@common/settings/resolve';
import type { ImportSettings } from '@common/settings/table';
import { InputError, type Warn } from '@main/base/errors';
import { writeJ3o } from '@main/formats/j3o/write';
import { parseSettings } from '@main/store/projectFile';
import { parseEdits, sidecarOf } from '@main/store/sidecar';
import { imageSize } from '@main/textures/size';
import { isHighRange } from '@main/textures/sniff';
import type { ImportContext, Outputs } from '../importer';
import { lightFrom, readPanorama, skyFrom } from './fromPanorama';

/** Says why an image is no panorama, if it is none. */
function wrongShape(bytes: Uint8Array): string | undefined {
  const [width, height] = (isHighRange(bytes) && imageSize(bytes)) || [2, 1];
  if (Math.abs(width / height - 2) <= 0.1) return undefined;
  return `has ${width} x ${height} pixels, so it is no panorama, which is twice as wide as high.`;
}

async function environmentOf(
  bytes: Uint8Array,
  subject: string,
  settings: ImportSettings,
  warn: Warn,
): Promise<Environment> {
  const image = await readPanorama(bytes, subject, warn);
  return { ...lightFrom(image, settings, warn), sky: settings.sky ? skyFrom(image, settings) : undefined };
}

function outputsOf(environment: Environment, { stem, edits }: ImportContext): Outputs {
  const [path, root] = [`${stem}.j3o`, createNode(posix.basename(stem), nodesOf(environment))];
  const scene = { root, skins: [], clips: [] };
  return {
    load: { statistics: statisticsOf(scene), textures: [] },
    files: [{ path, bytes: writeJ3o(scene, () => '') }],
    details: { ...plainDetails(edits, path), isEnvironment: true },
  };
}

export async function convertPanorama(context: ImportContext): Promise<Outputs> {
  const { bytes, settings, warn } = context;
  const trouble = wrongShape(bytes);
  if (!trouble) return outputsOf(await environmentOf(bytes, 'It', settings, warn), context);
  // This is no error, since texture packs bring maps that a model may leave unused.
  warn(`It ${trouble} Nothing is made of it. Save it as an equirectangular image, or use it in a material.`);
  return { files: [] };
}

export async function convertLighting(context: ImportContext): Promise<Outputs> {
  const { lighting = '', defaults, folders } = parseSettings(context.bytes, context.source);
  if (isPreset(lighting)) return outputsOf(presetEnvironment(lighting), context);
  const { bytes } = context.read(lighting, 'panorama') ?? {};
  const subject = `The lighting "${lighting}"`;
  const remedy = `Name ${PRESET_NAMES.map((name) => `"${name}"`).join(', ')}, or an .hdr or .exr by its path in the export folder.`;
  const trouble = bytes ? wrongShape(bytes) : 'is neither a preset nor a file.';
  if (trouble || !bytes) throw new InputError(`${subject} ${trouble}`, remedy);
  const { settings } = parseEdits(context.read(sidecarOf(lighting), 'game')?.bytes, lighting);
  const layers = { ...context.layers, below: folderLayers(defaults, folders)(lighting) };
  return outputsOf(await environmentOf(bytes, subject, resolveLayers(layers, settings), context.warn), context);
}
