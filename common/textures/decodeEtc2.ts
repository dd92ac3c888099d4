import { clamp } from '../collections';
import { ALPHA_STEPS, DISTANCES, LARGE_STEPS, SMALL_STEPS } from './etcTables';

/** Takes the highest and lowest bit of each run, counted from 63 down, and joins the runs. */
type Field = (...runs: [high: number, low: number][]) => number;
type ColorAt = (x: number, y: number) => number[];

function fieldsOf(data: Uint8Array, at: number): Field {
  return (...runs) => {
    let value = 0;
    for (const [high, low] of runs)
      for (let bit = high; bit >= low; bit--) value = value * 2 + ((data[at + 7 - (bit >> 3)] >> (bit & 7)) & 1);
    return value;
  };
}

const widen = (code: number, bits: number): number => (code << (8 - bits)) | (code >> (2 * bits - 8));
const shifted = (color: number[], step: number): number[] => color.map((value) => value + step);

function indexAt(field: Field, x: number, y: number): number {
  const bit = x * 4 + y;
  return field([bit + 16, bit + 16], [bit, bit]);
}

function twoColors(field: Field, isT: boolean): ColorAt {
  const [first, second] = (
    isT
      ? [
          [field([60, 59], [57, 56]), field([55, 52]), field([51, 48])],
          [field([47, 44]), field([43, 40]), field([39, 36])],
        ]
      : [
          [field([62, 59]), field([58, 56], [52, 52]), field([51, 51], [49, 47])],
          [field([46, 43]), field([42, 39]), field([38, 35])],
        ]
  ).map((color) => color.map((code) => code * 17));
  const packed = ([r, g, b]: number[]): number => (r << 16) | (g << 8) | b;
  const step =
    DISTANCES[
      isT ? field([35, 34], [32, 32]) : field([34, 34], [32, 32]) * 2 + Number(packed(first) >= packed(second))
    ];
  const palette = isT
    ? [first, shifted(second, step), second, shifted(second, -step)]
    : [shifted(first, step), shifted(first, -step), shifted(second, step), shifted(second, -step)];
  return (x, y) => palette[indexAt(field, x, y)];
}

function plane(field: Field): ColorAt {
  const [origin, right, below] = [
    [field([62, 57]), field([56, 56], [54, 49]), field([48, 48], [44, 43], [41, 39])],
    [field([38, 34], [32, 32]), field([31, 25]), field([24, 19])],
    [field([18, 13]), field([12, 6]), field([5, 0])],
  ].map((color) => color.map((code, channel) => widen(code, channel === 1 ? 7 : 6)));
  return (x, y) => origin.map((value, i) => (x * (right[i] - value) + y * (below[i] - value) + 4 * value + 2) >> 2);
}

function colorsOf(field: Field): ColorAt {
  const tops = [63, 55, 47];
  let halves = [0, 4].map((offset) => tops.map((top) => field([top - offset, top - offset - 3]) * 17));
  if (field([33, 33])) {
    const first = tops.map((top) => field([top, top - 4]));
    const second = tops.map((top, i) => first[i] + ((field([top - 5, top - 7]) << 29) >> 29));
    // A sum that does not fit in five bits is how the other modes are told.
    const overflow = second.findIndex((code) => code < 0 || code > 31);
    if (overflow >= 0) return overflow === 2 ? plane(field) : twoColors(field, overflow === 0);
    halves = [first, second].map((color) => color.map((code) => widen(code, 5)));
  }
  const [tables, isFlipped] = [[field([39, 37]), field([36, 34])], field([32, 32])];
  return (x, y) => {
    const [half, index] = [(isFlipped ? y : x) >> 1, indexAt(field, x, y)];
    return shifted(halves[half], (index & 1 ? LARGE_STEPS : SMALL_STEPS)[tables[half]] * (index & 2 ? -1 : 1));
  };
}

export function decodeEtc2Color(data: Uint8Array, at: number, texels: Uint8Array): void {
  const colorAt = colorsOf(fieldsOf(data, at));
  for (let i = 0; i < 16; i++)
    colorAt(i & 3, i >> 2).forEach((value, channel) => (texels[i * 4 + channel] = clamp(value, 0, 255)));
}

export function decodeEtc2Alpha(data: Uint8Array, at: number, texels: Uint8Array): void {
  const field = fieldsOf(data, at);
  for (let i = 0; i < 16; i++) {
    const top = 47 - ((i & 3) * 4 + (i >> 2)) * 3;
    const index = field([top, top - 2]);
    const step = ALPHA_STEPS[(data[at + 1] & 15) * 4 + (index & 3)];
    texels[i * 4 + 3] = clamp(data[at] + (index > 3 ? step : -step - 1) * (data[at + 1] >> 4), 0, 255);
  }
}
