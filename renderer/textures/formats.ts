import type { TextureRole } from '@common/scene/material';
import type { TextureFormat } from '@common/textures/image';

export const FORMAT_LABELS: Record<TextureFormat, string> = {
  bc1: 'BC1',
  bc3: 'BC3 with alpha',
  bc4: 'BC4',
  bc5: 'BC5',
  bc7: 'BC7',
  etc2: 'ETC2',
  etc2a: 'ETC2 with alpha',
  rgba8: 'Uncompressed',
};

export const ROLE_LABELS: Record<TextureRole, string> = {
  color: 'Colour',
  data: 'Data',
  normal: 'Normals',
  occlusion: 'Occlusion',
};
