const SIGNATURES = {
  png: /^\x89PNG/,
  jpg: /^\xff\xd8\xff/,
  webp: /^RIFF....WEBP/s,
  ktx2: /^\xabKTX 20/,
  psd: /^8BPS/,
  gif: /^GIF8[79]a/,
  bmp: /^BM/,
  hdr: /^#\?(RADIANCE|RGBE)/,
  exr: /^v\/1./s,
};

/** TGA has no signature, only a header whose kind and depth have few values. */
function isTga([, hasPalette, kind, ...rest]: Uint8Array): boolean {
  return hasPalette <= 1 && [1, 2, 3, 9, 10, 11].includes(kind) && [8, 15, 16, 24, 32].includes(rest[13]);
}

/** By content, since file names lie. */
export function sniffImage(bytes: Uint8Array): keyof typeof SIGNATURES | 'tga' | undefined {
  const head = bytes.subarray(0, 18);
  const kinds = Object.keys(SIGNATURES) as (keyof typeof SIGNATURES)[];
  return kinds.find((kind) => SIGNATURES[kind].test(String.fromCharCode(...head))) ?? (isTga(head) ? 'tga' : undefined);
}

export function isHighRange(bytes: Uint8Array | undefined): boolean {
  return bytes !== undefined && ['hdr', 'exr'].includes(sniffImage(bytes) ?? '');
}

export function cutToEightBits(name: string): string {
  return `The image "${name}" has a high range, and a texture has 8 bits, so its values above 1 are cut off.`;
}
