import { cached } from '@common/collections';
import type { Vec3 } from '@common/math/transform';
import type { ScalarCurve } from '../shared/curves';
import type { FbxObject } from './document';
import { AnimatedProperty } from './layers';
import type { FbxTake } from './takes';
import { atRest, type VectorOf } from './transform';

/** What one take does to the file's objects. */
export class Motion {
  private readonly properties = new Map<FbxObject, Map<string, AnimatedProperty>>();

  constructor(readonly take: FbxTake) {}

  of(object: FbxObject, property: string): AnimatedProperty {
    const ofObject = cached(this.properties, object, () => new Map<string, AnimatedProperty>());
    return cached(ofObject, property, () => new AnimatedProperty(this.take, object, property));
  }

  curvesOf(objects: FbxObject[], properties: string[]): ScalarCurve[] {
    return objects.flatMap((object) => properties.flatMap((property) => this.of(object, property).curves));
  }

  at(time: number): VectorOf {
    return (model, property, fallback) => this.of(model, property).at(time, atRest(model, property, fallback)) as Vec3;
  }
}
