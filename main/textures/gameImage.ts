import type { PreviewImage } from '@common/preview';
import { isDds, readDds } from '@main/formats/dds/dds';

export async function readGameImage(name: string, bytes: Uint8Array): Promise<PreviewImage> {
  if (isDds(bytes)) return readDds(bytes);
  const { width, height, data } = await (await import('./decode')).decodeImage({ name, bytes });
  return { format: 'rgba8', width, height, levels: [data], wantsMipmaps: true };
}
