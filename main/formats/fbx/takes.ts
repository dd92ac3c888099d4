import { cached } from '@common/collections';
import type { Warn } from '@main/base/errors';
import { LONGEST_CLIP_SECONDS, rangeOf, type ScalarCurve, type Take } from '../shared/curves';
import { withCycles } from './cycles';
import { FbxObject, type FbxDocument } from './document';
import { readKeys, readLegacyKeys } from './keys';
import { asText, childOf, childrenOf, numbersOf, type FbxRecord } from './records';
import { curveThrough, type Keys } from './tangents';

/** By `TimeMode`. The missing one is the file's `CustomFrameRate`. */
const FRAME_RATES = [30, 120, 100, 60, 50, 48, 30, 30, 29.97, 29.97, 25, 24, 30, 23.976, undefined, 96, 72, 59.94];
const LEGACY_PROPERTIES = new Map([
  ['T', 'Lcl Translation'],
  ['R', 'Lcl Rotation'],
  ['S', 'Lcl Scaling'],
]);

/** One number of a property: its X, Y or Z, or its only one. Without a curve, it may still have a value. */
export interface Part {
  record?: FbxRecord;
  curve?: ScalarCurve;
  value?: number;
}

export interface Layer {
  /** Its properties say how it is mixed with the layers below. */
  source: FbxObject;
  parts: Map<FbxObject, Map<string, (Part | undefined)[]>>;
}

export interface FbxTake extends Take {
  /** The lowest first. */
  layers: Layer[];
}

interface StoredTake {
  name: string;
  ticks: number[];
  layers: Layer[];
}

function partOf({ parts }: Layer, object: FbxObject, property: string, name: string): Part {
  const properties = cached(parts, object, () => new Map<string, (Part | undefined)[]>());
  return (cached(properties, property, () => [])[Math.max(0, ['X', 'Y', 'Z'].indexOf(name))] ??= {});
}

function addCurve(part: Part, record: FbxRecord, keys: Keys): void {
  if (keys.times.length && !part.curve) Object.assign(part, { record, curve: curveThrough(keys) });
}

function legacyTakes({ top, objects, ticksPerSecond }: FbxDocument): StoredTake[] {
  const byId = new Map(objects.map((object) => [object.record.values[0], object]));
  return childrenOf(childOf(top, 'Takes'), 'Take').map((take) => {
    const layer: Layer = { source: new FbxObject(take), parts: new Map() };
    for (const entry of childrenOf(take, 'Model')) {
      const model = byId.get(entry.values[0]);
      const visit = (parent: FbxRecord): void => {
        for (const channel of childrenOf(parent, 'Channel')) {
          const name = asText(channel.values[0]);
          const property = parent === entry ? name : LEGACY_PROPERTIES.get(asText(parent.values[0]));
          if (model && property) {
            const part = partOf(layer, model, property, name);
            part.value = numbersOf(channel, 'Default').at(0);
            addCurve(part, channel, readLegacyKeys(channel, ticksPerSecond));
          }
          visit(channel);
        }
      };
      visit(entry);
    }
    return { name: asText(take.values[0]), ticks: [...numbersOf(take, 'LocalTime')], layers: [layer] };
  });
}

function stacks({ objects, ticksPerSecond }: FbxDocument): StoredTake[] {
  const targets = new Map<FbxObject, { target: FbxObject; property: string }[]>();
  for (const target of objects) {
    for (const { object, property } of target.inputs)
      if (property) cached(targets, object, () => []).push({ target, property });
  }
  const readLayer = (source: FbxObject): Layer => {
    const layer: Layer = { source, parts: new Map() };
    for (const node of source.connected('AnimationCurveNode')) {
      for (const { target, property } of targets.get(node) ?? []) {
        const partFor = (name: string): Part => partOf(layer, target, property, name.slice('d|'.length));
        for (const name of node.properties.keys()) if (name.startsWith('d|')) partFor(name).value = node.number(name);
        for (const { object, property: name } of node.inputs)
          addCurve(partFor(name), object.record, readKeys(object.record, ticksPerSecond));
      }
    }
    return layer;
  };
  return objects
    .filter(({ type }) => type === 'AnimationStack')
    .map((stack) => ({
      name: stack.name,
      ticks: [stack.number('LocalStart') ?? 0, stack.number('LocalStop') ?? 0],
      layers: stack.connected('AnimationLayer').map(readLayer),
    }));
}

function frameRateOf({ settings }: FbxDocument): number {
  const rate = FRAME_RATES.at(settings.number('TimeMode') ?? 0) ?? settings.number('CustomFrameRate') ?? 0;
  return rate >= 1 ? Math.min(rate, 120) : 30;
}

export function readTakes(document: FbxDocument, warn: Warn): FbxTake[] {
  return (document.isLegacy ? legacyTakes(document) : stacks(document)).flatMap(({ name, ticks, layers }) => {
    const properties = layers.flatMap(({ parts }) => [...parts.values()]);
    const parts = properties.flatMap((each) => [...each.values()].flat());
    const curves = parts.flatMap((part) => part?.curve ?? []);
    if (!curves.length) return [];
    const [start, end] = ticks.map((tick) => tick / document.ticksPerSecond);
    const range = end > start && end - start <= LONGEST_CLIP_SECONDS ? { start, end } : rangeOf(curves);
    if (range.end - range.start > LONGEST_CLIP_SECONDS) {
      warn(`The take "${name}" lasts over an hour, and is left out. Shorten it, or delete its stray keys.`);
      return [];
    }
    const take = { name, layers, framesPerSecond: frameRateOf(document), ...range };
    for (const part of parts) if (part?.curve && part.record) part.curve = withCycles(part.curve, part.record, take);
    return take;
  });
}
