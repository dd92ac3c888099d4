import { quat } from 'gl-matrix';
import type { Quat } from '@common/math/transform';
import { valueAt, type ScalarCurve } from '../shared/curves';
import type { FbxObject } from './document';
import { fromEuler, toEuler } from './euler';
import type { FbxTake, Layer, Part } from './takes';
import { rotationOrderOf } from './transform';

const BLEND_MODES = { additive: 0, override: 1 };

function partsIn({ parts }: Layer, object: FbxObject, property: string): (Part | undefined)[] | undefined {
  return parts.get(object)?.get(property);
}

/** A property of one object, as the layers of one take change it. */
export class AnimatedProperty {
  /** All that it depends on, which includes the weights of layers. */
  readonly curves: ScalarCurve[];
  private readonly layers: { layer: Layer; parts: (Part | undefined)[]; weight?: ScalarCurve }[];

  constructor(
    private readonly take: FbxTake,
    private readonly object: FbxObject,
    private readonly property: string,
  ) {
    const hasSolo = take.layers.some(({ source }) => source.number('Solo'));
    this.layers = take.layers.flatMap((layer, index) => {
      const parts = partsIn(layer, object, property);
      if (!parts || layer.source.number('Mute') || (index && hasSolo && !layer.source.number('Solo'))) return [];
      const weights = take.layers.flatMap((other) => partsIn(other, layer.source, 'Weight')?.[0]?.curve ?? []);
      return { layer, parts, weight: weights.at(0) };
    });
    this.curves = this.layers.flatMap(({ parts, weight }) =>
      [...parts.map((part) => part?.curve), weight].filter((curve) => curve !== undefined),
    );
  }

  at(time: number, resting: number[]): number[] {
    let result = resting;
    for (const { layer, parts, weight } of this.layers) {
      const mode = layer === this.take.layers[0] ? BLEND_MODES.override : (layer.source.number('BlendMode') ?? 0);
      const isAdded = mode === BLEND_MODES.additive;
      const own = result.map((below, i) => {
        const part = parts[i];
        if (part?.curve) return valueAt(part.curve, time);
        return part?.value ?? (isAdded ? Number(this.multipliesIn(layer)) : below);
      });
      const percent = weight ? valueAt(weight, time) : (layer.source.number('Weight') ?? 100);
      const share = Math.min(1, Math.max(0, percent / 100));
      result = mode === BLEND_MODES.override ? own : this.mix(layer, result, own, share, isAdded);
    }
    return result;
  }

  private multipliesIn({ source }: Layer): boolean {
    return this.property === 'Lcl Scaling' && !source.number('ScaleAccumulationMode');
  }

  private mix(layer: Layer, below: number[], own: number[], share: number, isAdded: boolean): number[] {
    if (this.property === 'Lcl Rotation' && !layer.source.number('RotationAccumulationMode')) {
      const order = rotationOrderOf(this.object);
      const [from, to] = [fromEuler(below, order), fromEuler(own, order)];
      if (isAdded) quat.multiply(to, from, to);
      return toEuler(quat.slerp([0, 0, 0, 1], from, to, share) as Quat, order);
    }
    const kept = isAdded ? 1 : 1 - share;
    if (!this.multipliesIn(layer)) return below.map((value, i) => value * kept + own[i] * share);
    const power = (base: number, exponent: number): number =>
      exponent ? Math.sign(base) * Math.abs(base) ** exponent : 1;
    return below.map((value, i) => power(value, kept) * power(own[i], share));
  }
}
