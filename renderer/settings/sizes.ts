export const TEXTURE_SIZES = [16384, 4096, 2048, 1024, 512, 256, 128, 64];

export function labelOfSize(size: number): string {
  return size >= TEXTURE_SIZES[0] ? 'Full size' : `${size} px`;
}
