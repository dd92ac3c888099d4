import type { Pixels } from '@common/textures/image';

export const CHANNEL_VIEWS = ['RGBA', 'RGB', 'R', 'G', 'B', 'A'] as const;
export type ChannelView = (typeof CHANNEL_VIEWS)[number];

export const ERROR_GAIN = 8;

/** The picture to show for some channels of an image or, given `reference`, for its error against that. */
export function pictureOf({ width, height, data }: Pixels, view: ChannelView, reference?: Pixels): ImageData {
  const picture = new ImageData(width, height);
  const shown = view.length === 1 ? Array<number>(3).fill('RGBA'.indexOf(view)) : [0, 1, 2];
  for (let at = 0; at < data.length; at += 4) {
    for (let i = 0; i < 3; i++) {
      const value = data[at + shown[i]];
      picture.data[at + i] = reference ? Math.abs(value - reference.data[at + shown[i]]) * ERROR_GAIN : value;
    }
    picture.data[at + 3] = view === 'RGBA' && !reference ? data[at + 3] : 255;
  }
  return picture;
}
