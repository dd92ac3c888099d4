import { cached } from '@common/collections';
import type { Warn } from '@main/base/errors';
import { rangeOf, type ScalarCurve, type Span, type Take } from '../shared/curves';
import type { FbxDocument, FbxObject } from './document';
import { asText, childOf, childrenOf, numbersOf, type FbxRecord } from './records';

const TICKS_PER_SECOND = 46186158000;
const KEY_FLAGS = { constant: 0x2, cubic: 0x8 };
/** By `TimeMode`. */
const FRAME_RATES = [30, 120, 100, 60, 50, 48, 30, 30, 29.97, 29.97, 25, 24, 30, 23.976];
const LEGACY_PROPERTIES: Record<string, string | undefined> = {
  T: 'Lcl Translation',
  R: 'Lcl Rotation',
  S: 'Lcl Scaling',
};

/** For each animated object and property, the curves of its X, Y and Z, or of its one number. */
export type Curves = Map<FbxObject, Map<string, (ScalarCurve | undefined)[]>>;

export interface FbxTake extends Take {
  curves: Curves;
}

function put(curves: Curves, object: FbxObject, property: string, part: string, curve: ScalarCurve): void {
  if (!curve.times.length) return;
  const properties = cached(curves, object, () => new Map<string, (ScalarCurve | undefined)[]>());
  cached(properties, property, () => [])[Math.max(0, ['X', 'Y', 'Z'].indexOf(part))] ??= curve;
}

function cubicSpan(
  times: ArrayLike<number>,
  values: ArrayLike<number>,
  key: number,
  leaving: number,
  arriving: number,
): Span {
  const third = (times[key + 1] - times[key]) / 3;
  return [
    times[key] + third,
    values[key] + leaving * third,
    times[key + 1] - third,
    values[key + 1] - arriving * third,
  ];
}

function readCurve({ record }: FbxObject): ScalarCurve {
  const times = Float64Array.from(numbersOf(record, 'KeyTime'), (ticks) => ticks / TICKS_PER_SECOND);
  const [values, flags, stored, counts] = ['KeyValueFloat', 'KeyAttrFlags', 'KeyAttrDataFloat', 'KeyAttrRefCount'].map(
    (name) => numbersOf(record, name),
  );
  // The text form writes these floats as the integers that have the same bits.
  const areBits = !(stored instanceof Float32Array) && stored.every(Number.isInteger);
  const slopes = areBits ? new Float32Array(Int32Array.from(stored).buffer) : stored;
  const spans: Span[] = [];
  counts.forEach((count, run) => {
    for (let left = count; left > 0 && spans.length < times.length; left--) {
      const isCubic = flags[run] & KEY_FLAGS.cubic;
      const plain = flags[run] & KEY_FLAGS.constant ? 'step' : 'linear';
      spans.push(isCubic ? cubicSpan(times, values, spans.length, slopes[run * 4], slopes[run * 4 + 1]) : plain);
    }
  });
  return { times, values, spans };
}

/** A key is its time, its value, a letter for its kind, and then whatever that kind needs. */
function readLegacyCurve(channel: FbxRecord): ScalarCurve {
  const items = childOf(channel, 'Key')?.values ?? [];
  const isLetter = (at: number): boolean => /^[A-Za-z]$/.test(asText(items[at]));
  const keys = [...items.keys()].filter((at) => at >= 2 && /^[CLU]$/.test(asText(items[at])) && !isLetter(at - 1));
  const times = keys.map((at) => Number(items[at - 2]) / TICKS_PER_SECOND);
  const values = keys.map((at) => Number(items[at - 1]));
  const spans = keys.map((at, key): Span => {
    const hasSlopes = items[at] === 'U' && /^[sb]$/.test(asText(items[at + 1]));
    if (hasSlopes) return cubicSpan(times, values, key, Number(items[at + 2]), Number(items[at + 3]));
    return items[at] === 'C' ? 'step' : 'linear';
  });
  return { times, values, spans };
}

function legacyTakes({ top, objects }: FbxDocument): { name: string; ticks: number[]; curves: Curves }[] {
  return childrenOf(childOf(top, 'Takes'), 'Take').map((take) => {
    const curves: Curves = new Map();
    for (const entry of childrenOf(take, 'Model')) {
      const model = objects.find(({ record }) => record.values[0] === entry.values[0]);
      const visit = (parent: FbxRecord): void => {
        for (const channel of childrenOf(parent, 'Channel')) {
          const name = asText(channel.values[0]);
          const property = parent === entry ? name : LEGACY_PROPERTIES[asText(parent.values[0])];
          if (model && property) put(curves, model, property, name, readLegacyCurve(channel));
          visit(channel);
        }
      };
      visit(entry);
    }
    return { name: asText(take.values[0]), ticks: [...numbersOf(take, 'LocalTime')], curves };
  });
}

function stacks({ objects }: FbxDocument, warn: Warn): ReturnType<typeof legacyTakes> {
  const targets = new Map<FbxObject, { target: FbxObject; property: string }>();
  for (const target of objects)
    for (const { object, property } of target.inputs) if (property) targets.set(object, { target, property });
  return objects
    .filter(({ type }) => type === 'AnimationStack')
    .map((stack) => {
      const curves: Curves = new Map();
      const layers = stack.connected('AnimationLayer').map((layer) => layer.connected('AnimationCurveNode'));
      if (layers.filter(({ length }) => length).length > 1)
        warn(
          `The layers of the take "${stack.name}" are not mixed: the lowest that moves a thing decides. Bake them into one.`,
        );
      for (const node of layers.flat()) {
        const moved = targets.get(node);
        if (!moved) continue;
        for (const { object, property } of node.inputs)
          put(curves, moved.target, moved.property, property.slice(2), readCurve(object));
      }
      return { name: stack.name, ticks: [stack.number('LocalStart') ?? 0, stack.number('LocalStop') ?? 0], curves };
    });
}

export function readTakes(document: FbxDocument, warn: Warn): FbxTake[] {
  const { settings, isLegacy } = document;
  const framesPerSecond = FRAME_RATES.at(settings.number('TimeMode') ?? 0) ?? 30;
  return (isLegacy ? legacyTakes(document) : stacks(document, warn))
    .filter(({ curves }) => curves.size)
    .map(({ name, ticks, curves }) => {
      const [start, end] = ticks.map((tick) => tick / TICKS_PER_SECOND);
      const all = [...curves.values()].flatMap((properties) => [...properties.values()].flat());
      const range = end > start ? { start, end } : rangeOf(all.filter((curve) => curve !== undefined));
      return { name, curves, framesPerSecond, ...range };
    });
}
