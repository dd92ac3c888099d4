import { InputError } from '@main/base/errors';
import { JUMP_SECONDS, valueAt, type ScalarCurve, type Span, type Take } from '../shared/curves';
import { childOf, letterOf, numbersOf, type FbxRecord } from './records';

const MOST_KEYS = 200_000;
const MODES = { repeat: 'R', mirror: 'M', addUp: 'A', keepSlope: 'K' };

/** The curve with time running backwards. */
function reversed({ times, values, spans }: ScalarCurve): ScalarCurve {
  const turned = spans.slice(0, times.length - 1).map((span): Span => {
    if (typeof span !== 'string') return [-span[2], span[3], -span[0], span[1]];
    return span === 'linear' ? span : span === 'step' ? 'leap' : 'step';
  });
  return {
    times: Array.from(times, (time) => -time).reverse(),
    values: Array.from(values).reverse(),
    spans: [...turned.reverse(), 'linear'],
  };
}

/** The keys that follow the curve's own, up to `end`. The first of them is the curve's last. */
function sequelOf(curve: ScalarCurve, rule: FbxRecord | undefined, end: number, take: Take): ScalarCurve | undefined {
  const mode = letterOf(childOf(rule, 'Type')?.values[0]);
  const last = curve.times.length - 1;
  const [period, from, value] = [curve.times[last] - curve.times[0], curve.times[last], curve.values[last]];
  if (!Object.values(MODES).includes(mode) || !(end > from && period > JUMP_SECONDS)) return undefined;
  if (mode === MODES.keepSlope) {
    const span = curve.spans[last - 1];
    const time = typeof span === 'string' ? (curve.times[last - 1] + from) / 2 : span[2];
    const rise = span === 'step' ? 0 : value - (typeof span === 'string' ? valueAt(curve, time) : span[3]);
    return {
      times: [from, end],
      values: [value, value + (rise / (from - time) || 0) * (end - from)],
      spans: ['linear'],
    };
  }

  const limit = numbersOf(rule, 'Repetition').at(0) ?? -1;
  const count = Math.min(Math.ceil((end - from) / period), limit < 0 ? Infinity : limit);
  if (count * last > MOST_KEYS)
    throw new InputError(`A curve of the take "${take.name}" repeats too often.`, 'Shorten the take, or bake it.');
  const sequel = { times: [from], values: [value], spans: [] as Span[] };
  const backwards = reversed(curve);
  for (let cycle = 0; cycle < count; cycle++) {
    const { times, values, spans } = mode === MODES.mirror && cycle % 2 === 0 ? backwards : curve;
    const delay = from + cycle * period - times[0];
    const lift = mode === MODES.addUp ? (cycle + 1) * (value - values[0]) : 0;
    if (mode === MODES.repeat && values[0] !== value) {
      sequel.spans.push('linear');
      sequel.times.push(times[0] + delay + Math.min(JUMP_SECONDS, (times[1] - times[0]) / 2));
      sequel.values.push(values[0]);
    }
    for (let key = 1; key <= last; key++) {
      const span = spans[key - 1];
      sequel.spans.push(typeof span === 'string' ? span : (span.map((n, i) => n + (i % 2 ? lift : delay)) as Span));
      sequel.times.push(times[key] + delay);
      sequel.values.push(values[key] + lift);
    }
  }
  return sequel;
}

function joined(first: ScalarCurve, second: ScalarCurve): ScalarCurve {
  const own = first.times.length - 1;
  return {
    times: [...Array.from(first.times).slice(0, own), ...Array.from(second.times)],
    values: [...Array.from(first.values).slice(0, own), ...Array.from(second.values)],
    spans: [...first.spans.slice(0, own), ...second.spans],
  };
}

/** Writes out as keys what the curve does before its first key and after its last, for as long as the take lasts. */
export function withCycles(curve: ScalarCurve, record: FbxRecord, take: Take): ScalarCurve {
  const [before, after] = ['Pre-Extrapolation', 'Post-Extrapolation'].map((name) => childOf(record, name));
  const prelude = before && sequelOf(reversed(curve), before, -take.start, take);
  const sequel = sequelOf(curve, after, take.end, take);
  const started = prelude ? joined(reversed(prelude), curve) : curve;
  return sequel ? joined(started, sequel) : started;
}
