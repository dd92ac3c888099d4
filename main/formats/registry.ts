import { listed } from '@common/text';
import type { Reader } from './reader';

interface Format {
  extension: string;
  /** A format without one is passed on as it is. */
  loadReader?: () => Promise<Reader>;
  /** The reader is given the GLB that Blender makes of the source. */
  throughBlender?: boolean;
}

const gltf = async (): Promise<Reader> => (await import('./gltf/read')).readGltf;

/** Sources that differ only in their extension get the plain output name in this order. */
export const FORMATS: Format[] = [
  { extension: 'glb', loadReader: gltf },
  { extension: 'gltf', loadReader: gltf },
  { extension: 'blend', loadReader: gltf, throughBlender: true },
  { extension: 'f3b', loadReader: async () => (await import('./f3b/read')).readF3b },
  { extension: 'fbx', loadReader: async () => (await import('./fbx/read')).readFbx },
  { extension: 'dae', loadReader: async () => (await import('./dae/read')).readDae },
  { extension: 'obj', loadReader: async () => (await import('./obj/read')).readObj },
  { extension: 'j3o' },
];

export const KNOWN_EXTENSIONS = listed(
  FORMATS.map(({ extension }) => `.${extension}`),
  Infinity,
);

/** The index into `FORMATS`, or -1 for a file that is no model. */
export function formatRank(path: string): number {
  const lowerCase = path.toLowerCase();
  return FORMATS.findIndex(({ extension }) => lowerCase.endsWith(`.${extension}`));
}

export function needsBlender(source: string): boolean {
  return FORMATS[formatRank(source)].throughBlender ?? false;
}

export function isPassedOn(source: string): boolean {
  return !FORMATS[formatRank(source)].loadReader;
}
