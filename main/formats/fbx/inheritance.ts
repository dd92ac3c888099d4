/**
 * An FBX object may take its parent's scale along its own axes, or not at all. A tree of matrices can express that only
 * while the scale is even. Otherwise the parent's scale goes to a holder below it, on which such children do not hang.
 */
import { matricesAgree, multiply, scalingMatrix, toMatrix, type Transform, type Vec3 } from '@common/math/transform';
import type { FbxObject } from './document';
import type { Motion } from './motion';
import { atRest, localTransform, rotationOf, type VectorOf } from './transform';

/** By `InheritType`. The last is Maya's "segment scale compensate". */
const MODES = ['alongOwnAxes', 'asMatrix', 'notAtAll'] as const;
const UNSCALED: Vec3 = [1, 1, 1];
const TOLERANCE = 1e-3;

/** A model in its place in the tree. */
export interface Lineage {
  model: FbxObject;
  parent?: Lineage;
  hasScaleHolder?: boolean;
}

const modeOf = (model: FbxObject) => MODES.at(model.number('InheritType') ?? 1) ?? 'asMatrix';
const product = (a: Vec3, b: Vec3): Vec3 => [a[0] * b[0], a[1] * b[1], a[2] * b[2]];

export function inheritsAsMatrix(model: FbxObject): boolean {
  return modeOf(model) === 'asMatrix';
}

/** The models whose scales multiply to the one along this model's axes, itself first. */
function scaledBy(lineage: Lineage): FbxObject[] {
  const models = [lineage.model];
  for (let at = lineage; at.parent && !inheritsAsMatrix(at.model); at = at.parent)
    if (modeOf(at.model) === 'alongOwnAxes') models.push(at.parent.model);
  return models;
}

function scaleOf(models: FbxObject[], vectorOf: VectorOf): Vec3 {
  return models.reduce((scale, model) => product(scale, vectorOf(model, 'Lcl Scaling', UNSCALED)), UNSCALED);
}

/** The other models whose scale has a say in this one's transform. */
export function scalesBehind({ model, parent, hasScaleHolder }: Lineage): FbxObject[] {
  if (!parent || inheritsAsMatrix(model)) return [];
  if (parent.hasScaleHolder || hasScaleHolder) return scaledBy(parent);
  return modeOf(model) === 'notAtAll' ? [parent.model] : [];
}

export function needsScaleHolder(lineage: Lineage, motions: Motion[]): boolean {
  const children = lineage.model.connected('Model').filter((child) => !inheritsAsMatrix(child));
  if (!children.length) return false;
  const models = scaledBy(lineage);
  const isEven = ([x, y, z]: Vec3): boolean => Math.max(Math.abs(x - y), Math.abs(x - z)) < Math.abs(x) * TOLERANCE;
  const distorts = (vectorOf: VectorOf): boolean => {
    const scale = scaleOf(models, vectorOf);
    if (isEven(scale)) return false;
    if (scale.includes(0) && children.some((child) => modeOf(child) === 'notAtAll')) return true;
    const largest = Math.max(...scale.map(Math.abs)) || 1;
    const stretch = scalingMatrix(scale.map((size) => size / largest) as Vec3);
    return children.some((child) => {
      const turn = toMatrix({ translation: [0, 0, 0], rotation: rotationOf(child, vectorOf), scale: UNSCALED });
      return !matricesAgree(multiply(stretch, turn), multiply(turn, stretch), TOLERANCE);
    });
  };
  const distortsIn = (motion: Motion): boolean => {
    const { start, end } = motion.take;
    const curves = [...motion.curvesOf(models, ['Lcl Scaling']), ...motion.curvesOf(children, ['Lcl Rotation'])];
    const keys = new Set(curves.flatMap(({ times }) => Array.from(times)).filter((time) => time > start && time < end));
    // Keys that are whole turns apart all look unturned, so a moment between them is tried too.
    return [start, end, start + (end - start) * 0.382, ...keys].some((time) => distorts(motion.at(time)));
  };
  return distorts(atRest) || motions.some(distortsIn);
}

/** The transform of the model's own node, below its parent's node or holder. */
export function nodeTransform(lineage: Lineage, vectorOf: VectorOf): Transform {
  const { model, parent, hasScaleHolder } = lineage;
  const local = localTransform(model, vectorOf);
  const own = hasScaleHolder ? UNSCALED : local.scale;
  if (!parent || inheritsAsMatrix(model)) return { ...local, scale: [...own] };
  const above = scaleOf(scalesBehind(lineage), vectorOf);
  if (!parent.hasScaleHolder) return { ...local, scale: own.map((size, i) => size / (above[i] || 1)) as Vec3 };
  const scale: Vec3 = hasScaleHolder ? [...UNSCALED] : scaleOf(scaledBy(lineage), vectorOf);
  return { ...local, translation: product(local.translation, above), scale };
}

export function holderTransform(lineage: Lineage, vectorOf: VectorOf): Transform {
  return { translation: [0, 0, 0], rotation: [0, 0, 0, 1], scale: scaleOf(scaledBy(lineage), vectorOf) };
}
