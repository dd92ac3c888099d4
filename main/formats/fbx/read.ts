import { identityMatrix, type Matrix } from '@common/math/transform';
import type { Scene } from '@common/scene/types';
import type { ReadContext } from '../reader';
import { convertSpace } from '../shared/space';
import { readClips } from './clips';
import { openFbx, type FbxDocument } from './document';
import { HierarchyReader } from './hierarchy';
import { warnOfLostDeformers } from './losses';
import { Motion } from './motion';
import { readTakes } from './takes';

/** The settings say which of the file's axes point right, up and at the viewer. */
function axesOf({ settings }: FbxDocument): Matrix {
  const names = ['CoordAxis', 'UpAxis', 'FrontAxis'];
  const axes = names.map((name, usual) => settings.number(name) ?? usual);
  const matrix = identityMatrix();
  if ([...axes].sort().join() !== '0,1,2') return matrix;
  matrix.fill(0, 0, 12);
  axes.forEach((axis, row) => (matrix[axis * 4 + row] = (settings.number(`${names[row]}Sign`) ?? 1) < 0 ? -1 : 1));
  return matrix;
}

function metresOf({ settings, isLegacy, isFromBlender }: FbxDocument): number {
  // Blender's FBX 6 exporter writes metres, whatever it says.
  if (isLegacy && isFromBlender) return 1;
  const centimetres = settings.number('UnitScaleFactor') ?? 1;
  return (centimetres > 0 ? centimetres : 1) / 100;
}

export function readFbx(context: ReadContext): Scene[] {
  const document = openFbx(context.bytes);
  const metres = metresOf(document);
  const motions = readTakes(document, context.warn).map((take) => new Motion(take));
  const hierarchy = new HierarchyReader(document, { metres, isFromBlender: document.isFromBlender }, motions, context);
  const scene = hierarchy.read();
  scene.clips = readClips(motions, [...hierarchy.placed.values()], context.warn);
  warnOfLostDeformers(document, context.warn);
  convertSpace(scene, axesOf(document), metres);
  return [scene];
}
