export type ImageKind = 'png' | 'jpg' | 'ktx2';

const SIGNATURES: Record<ImageKind, number[]> = {
  png: [0x89, 0x50, 0x4e, 0x47],
  jpg: [0xff, 0xd8, 0xff],
  ktx2: [0xab, 0x4b, 0x54, 0x58, 0x20, 0x32, 0x30],
};

/** By content, since file names lie. Only the kinds that get special treatment are told apart. */
export function sniffImage(bytes: Uint8Array): ImageKind | undefined {
  return (Object.keys(SIGNATURES) as ImageKind[]).find((kind) => SIGNATURES[kind].every((b, i) => bytes[i] === b));
}
