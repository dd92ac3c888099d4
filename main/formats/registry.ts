import type { Reader } from './reader';

const gltf = async (): Promise<Reader> => (await import('./gltf/read')).readGltf;

/** Sources that differ only in their extension get the plain output name in this order. */
export const FORMATS: { extension: string; loadReader(): Promise<Reader> }[] = [
  { extension: 'glb', loadReader: gltf },
  { extension: 'gltf', loadReader: gltf },
];

/** The index into `FORMATS`, or -1 for a file that is no model. */
export function formatRank(path: string): number {
  const lowerCase = path.toLowerCase();
  return FORMATS.findIndex(({ extension }) => lowerCase.endsWith(`.${extension}`));
}
