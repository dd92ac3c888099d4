import type { ScalarCurve, Span } from '../shared/curves';

/** The bits of `KeyAttrFlags`. That for `auto` means `holdsNext` on a constant key. */
export const KEY = {
  constant: 0x2,
  linear: 0x4,
  cubic: 0x8,
  auto: 0x100,
  holdsNext: 0x100,
  tcb: 0x200,
  user: 0x400,
  flatBesideEqual: 0x1000,
  ignoresTiming: 0x2000,
  neverOvershoots: 0x4000,
  weightedOut: 0x1000000,
  weightedIn: 0x2000000,
};

export const USUAL_REACH = 1 / 3;

/** How a curve leaves a key and arrives at the next. Runs of keys share one. */
export interface KeyStyle {
  flags: number;
  /** The slopes out and in. An automatic key has its biases here, and a TCB key its tension, continuity and bias. */
  data: number[];
  /** The length of the handles out and in, as shares of the time between the keys. */
  reach: number[];
}

export interface Keys {
  times: ArrayLike<number>;
  values: ArrayLike<number>;
  styles: KeyStyle[];
}

/** The slope of the straight line from a key to the next, if there is such a line. */
function chordOf({ times, values }: Keys, key: number): number | undefined {
  return times[key + 1] > times[key] ? (values[key + 1] - values[key]) / (times[key + 1] - times[key]) : undefined;
}

/** The slopes into and out of a key of a Kochanek-Bartels spline. */
function tcbSlopes(keys: Keys, key: number): number[] {
  const [tension, continuity, bias] = keys.styles[key].data;
  const [before, after] = [chordOf(keys, key - 1), chordOf(keys, key)];
  const share = (1 - tension) / (before === undefined || after === undefined ? 1 : 2);
  return [-continuity, continuity].map(
    (corner) => share * ((before ?? 0) * (1 + bias) * (1 + corner) + (after ?? 0) * (1 - bias) * (1 - corner)),
  );
}

/** A bias of 100 turns the slope all the way to one chord. Beyond 500, Autodesk's tools steepen it further. */
function biased(slope: number, chord: number, bias: number): number {
  const pull = Math.abs(bias) / 100;
  const direction = Math.sign(Math.abs(chord - slope) > 1e-5 ? chord - slope : bias);
  return slope + (chord - slope) * pull + direction * 40 * Math.max(0, pull - 5) ** 2;
}

function autoSlope(keys: Keys, key: number, bias: number): number {
  const { times, values, styles } = keys;
  const { flags, reach } = styles[key];
  const [before, after] = [chordOf(keys, key - 1), chordOf(keys, key)];
  if (flags & KEY.flatBesideEqual && (before === 0 || after === 0)) return 0;
  if (before === undefined || after === undefined) {
    const only = before ?? after ?? 0;
    return flags & KEY.neverOvershoots ? 0 : biased(only, only, flags & KEY.ignoresTiming ? 0 : bias);
  }
  const whole = times[key + 1] - times[key - 1];
  let slope = (values[key + 1] - values[key - 1]) / whole;
  if (!(flags & KEY.ignoresTiming)) {
    const parabola = before + ((after - before) * (times[key] - times[key - 1])) / whole;
    slope = biased((slope + parabola) / 2, bias > 0 ? after : before, bias);
  }
  if (!(flags & KEY.neverOvershoots)) return slope;
  // Neither handle may pass the value of its neighbouring key.
  const sign = Math.sign(slope);
  const limits = [before / styles[key - 1].reach[1], after / reach[0]].map((limit) => limit * sign || 0);
  return sign * Math.max(0, Math.min(Math.abs(slope), ...limits));
}

/** The slope on one side of a key: 0 is the way in, 1 the way out. */
function slopeOf(keys: Keys, key: number, side: 0 | 1): number {
  const { flags, data } = keys.styles[key];
  const previous = key ? keys.styles[key - 1] : undefined;
  const stored = side ? data[0] : previous && !(previous.flags & KEY.tcb) ? previous.data[1] : 0;
  if (!(flags & KEY.cubic) || flags & KEY.user) return stored;
  if (flags & KEY.tcb) return tcbSlopes(keys, key)[side];
  return flags & KEY.auto ? autoSlope(keys, key, side ? stored : -stored) : stored;
}

function spanOf(keys: Keys, key: number): Span {
  const { times, values, styles } = keys;
  const { flags, reach } = styles[key];
  if (flags & KEY.constant) return flags & KEY.holdsNext ? 'leap' : 'step';
  if (!(flags & KEY.cubic) || key === times.length - 1) return 'linear';
  const [out, back] = reach.map((share) => share * (times[key + 1] - times[key]));
  return [
    times[key] + out,
    values[key] + slopeOf(keys, key, 1) * out,
    times[key + 1] - back,
    values[key + 1] - slopeOf(keys, key + 1, 0) * back,
  ];
}

/** Works out the handles that the file leaves to its reader. */
export function curveThrough(keys: Keys): ScalarCurve {
  return { times: keys.times, values: keys.values, spans: keys.styles.map((_, key) => spanOf(keys, key)) };
}
