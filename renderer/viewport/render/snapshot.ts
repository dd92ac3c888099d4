import { WebGLRenderTarget, type Camera, type Object3D } from 'three';
import type { Preview } from '@common/preview';
import { Backdrop } from './backdrop';
import { createCanvasTarget, type Graphics } from './graphics';
import { presetLights } from './lighting';
import { OrbitCamera } from './orbitCamera';
import { boxToFrame } from './stage';

/** The share of the picture that stays clear around the model. */
const BORDER = 0.04;

/** The pixels come bottom row first and multiplied by alpha; an image wants neither. */
function toImageData(pixels: Uint8Array, size: number): ImageData {
  const image = new ImageData(size, size);
  for (let i = 0; i < pixels.length; i += 4) {
    const at = i + (size - 1 - 2 * Math.floor(i / 4 / size)) * size * 4;
    for (let c = 0; c < 3; c++) image.data[at + c] = (pixels[i + c] * 255) / (pixels[i + 3] || 1);
    image.data[at + 3] = pixels[i + 3];
  }
  return image;
}

/** The square around all that is not clear. */
function coveredSquare({ data, width }: ImageData): [left: number, top: number, side: number] {
  let [left, top, right, bottom] = [width, width, 0, 0];
  for (let i = 0; i < width * width; i++) {
    if (!data[i * 4 + 3]) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), Math.max(bottom, y + 1)];
  }
  const side = Math.max(right - left, bottom - top, 1) / (1 - 2 * BORDER);
  return [(left + right - side) / 2, (top + bottom - side) / 2, side];
}

/** Draws at twice the size, and gives a transparent PNG of the square around what was drawn. */
export async function pictureOf(graphics: Graphics, scene: Object3D, camera: Camera, size: number): Promise<Blob> {
  const drawnSize = size * 2;
  const [work, output] = [createCanvasTarget(), new WebGLRenderTarget(drawnSize, drawnSize, { depthBuffer: false })];
  const pixels = new Uint8Array(drawnSize * drawnSize * 4);
  try {
    work.setSize(drawnSize, drawnSize);
    graphics.draw(scene, camera, work, output);
    await graphics.renderer.readRenderTargetPixelsAsync(output, 0, 0, drawnSize, drawnSize, pixels);
  } finally {
    for (const resource of [work, output]) resource.dispose();
  }

  const image = toImageData(pixels, drawnSize);
  const [left, top, side] = coveredSquare(image).map(Math.round);
  const options = { resizeWidth: size, resizeHeight: size, resizeQuality: 'high' } as const;
  const canvas = new OffscreenCanvas(size, size);
  canvas
    .getContext('bitmaprenderer')
    ?.transferFromImageBitmap(await createImageBitmap(image, left, top, side, side, options));
  return canvas.convertToBlob();
}

/** Shows a model at rest, in studio light unless it has a probe of its own. An environment shows its sky too. */
export async function snapshot(graphics: Graphics, preview: Preview, size: number): Promise<Blob> {
  const [view, backdrop] = [graphics.createView(preview), new Backdrop(graphics.lighting.cubes)];
  try {
    const orbit = new OrbitCamera();
    orbit.orbit(0, 0.12);
    orbit.frame(boxToFrame(view), 1);
    const [camera, own] = [orbit.update(1), view.lights()];
    graphics.lighting.update(camera, own.probes.length ? own : presetLights('studio'));
    backdrop.show(preview.details.isEnvironment ? view : undefined);
    return await pictureOf(graphics, view.group.add(backdrop.mesh), camera, size);
  } finally {
    for (const resource of [view, backdrop]) resource.dispose();
  }
}
