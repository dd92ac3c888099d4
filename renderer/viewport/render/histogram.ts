import { WebGLRenderTarget } from 'three';
import type { Graphics } from './graphics';

const SIDE = 160;

/** For red, green and blue, how many solid pixels of a picture have each of the 256 levels, before any adjustment. */
export function histogramOf(graphics: Graphics, picture: WebGLRenderTarget): number[][] {
  const [small, pixels] = [new WebGLRenderTarget(SIDE, SIDE, { depthBuffer: false }), new Uint8Array(SIDE * SIDE * 4)];
  graphics.present(picture, small, {});
  graphics.renderer.readRenderTargetPixels(small, 0, 0, SIDE, SIDE, pixels);
  small.dispose();
  const counts = [0, 1, 2].map(() => Array<number>(256).fill(0));
  for (let at = 0; at < pixels.length; at += 4)
    if (pixels[at + 3] === 255) counts.forEach((levels, channel) => levels[pixels[at + channel]]++);
  return counts;
}
