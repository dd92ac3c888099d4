import { identityMatrix, type Matrix } from '@common/math/transform';
import type { Scene } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import type { ReadContext } from '../reader';
import { convertSpace, Z_UP_TO_Y_UP } from '../shared/space';
import { readClips } from './clips';
import { at, attribute, DaeDocument } from './document';
import { HierarchyReader } from './hierarchy';

const AXES = new Map<string | undefined, Matrix>([
  ['Z_UP', Z_UP_TO_Y_UP],
  ['X_UP', [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]],
]);

export function readDae(context: ReadContext): Scene[] {
  const document = new DaeDocument(context.bytes);
  const { top } = document;
  const visualScene =
    document.follow(at(top, 'scene', 'instance_visual_scene')) ?? at(top, 'library_visual_scenes', 'visual_scene');
  if (!visualScene) throw new InputError('It holds no scene.');
  if (at(top, 'library_physics_models', 'physics_model'))
    context.warn('Its physics is left out. Add colliders in the studio.');
  const metres = Math.abs(Number(attribute(at(top, 'asset', 'unit'), 'meter')?.replace(',', '.'))) || 1;
  const hierarchy = new HierarchyReader(document, metres, context);
  const scene = hierarchy.read(visualScene);
  scene.clips = readClips(document, hierarchy.placed, context.warn);
  convertSpace(scene, AXES.get(at(top, 'asset', 'up_axis')?.text.trim()) ?? identityMatrix(), metres);
  return [scene];
}
