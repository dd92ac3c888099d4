import { quotedNames } from '@common/text';
import type { Warn } from '@main/base/errors';
import type { FbxDocument, FbxObject } from './document';
import { textOf } from './records';

/** Warns of the ways to move a mesh that the engine has no counterpart for. */
export function warnOfLostDeformers({ objects }: FbxDocument, warn: Warn): void {
  const models = objects.filter(({ type }) => type === 'Model');
  const deformersOf = (model: FbxObject, subtype: string): FbxObject[] =>
    [model, ...model.connected('Geometry')].flatMap((owner) => owner.connected('Deformer', subtype));
  const report = (lost: FbxObject[], words: (names: string) => string): void => {
    if (lost.length) warn(words(quotedNames(lost)));
  };
  const isDual = ({ record }: FbxObject): boolean => /DualQuaternion|Blend/.test(textOf(record, 'SkinningType'));
  report(
    models.filter((model) => deformersOf(model, 'Skin').some(isDual)),
    (names) => `The engine has no dual-quaternion skinning, so ${names} may thin out at joints. Use linear skinning.`,
  );
  report(
    models.filter((model) => deformersOf(model, 'Skin').length > 1),
    (names) => `Only the first skin of ${names} is used. Merge its skins into one.`,
  );
  report(
    models.filter((model) => deformersOf(model, 'VertexCacheDeformer').length),
    (names) => `The vertex cache of ${names} is left out. Animate with bones or shape keys.`,
  );
  report(
    objects.filter(({ type, subtype }) => type === 'Constraint' && !/^(Character|Control Set)/.test(subtype)),
    (names) => `The constraint ${names} is left out. Bake the animation when you export.`,
  );
}
