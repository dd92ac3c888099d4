import { encodeRgbExr, init } from 'exrs';

/** Gives the light from a direction in the engine's axes. */
type Paint = (x: number, y: number, z: number) => number[];

function colorsOf(paint: Paint, width: number, height: number) {
  const colors = new Float32Array(width * height * 3);
  for (let i = 0; i < width * height; i++) {
    const around = (((i % width) + 0.5) / width - 0.5) * 2 * Math.PI;
    const down = ((Math.floor(i / width) + 0.5) / height) * Math.PI;
    colors.set(paint(Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)), i * 3);
  }
  return colors;
}

export function hdrOf(paint: Paint, width = 128, height = width / 2) {
  const [colors, texels] = [colorsOf(paint, width, height), Buffer.alloc(width * height * 4)];
  for (let i = 0; i < width * height; i++) {
    const color = [...colors.subarray(i * 3, i * 3 + 3)];
    const exponent = Math.floor(Math.log2(Math.max(...color, 1e-9))) + 1;
    texels.set([...color.map((value) => value * 2 ** (8 - exponent)), exponent + 128], i * 4);
  }
  return Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`), texels]);
}

export async function exrOf(paint: Paint, width = 128, compression: any = 'zip16', precision: any = 'f32') {
  await init();
  const height = width / 2;
  return encodeRgbExr({ width, height, interleavedRgbPixels: colorsOf(paint, width, height), compression, precision });
}

/** Red lies towards +X, green above, and blue towards +Z. */
export const COMPASS: Paint = (...direction) => direction.map((part) => (part > 0.7 ? 4 : 0.125));

/** A sun of strength 3 in a grey sky, at 45 degrees above +Z. */
export const SUNNY: Paint = (_, y, z) =>
  Array(3).fill((y + z) * Math.SQRT1_2 > Math.cos(0.06) ? 3 / (Math.PI * 0.06 ** 2) : 0.125);
