import { posix } from 'node:path';
import { Pose } from '@common/animation/pose';
import { createNode } from '@common/scene/tree';
import type { Scene, Spatial } from '@common/scene/types';
import { InputError } from '@main/base/errors';
import type { ReadContext } from '../reader';
import { checkCount } from '../shared/objects';
import { readClips } from './keys';
import { bindSkins, ObjectReader, type Collected } from './objects';
import { readJoint } from './physics';
import { decode, type Data, type Joint } from './schema';

/** Which file has the collection, by the `.f3h` headers anywhere in the export folder. */
function findCollection(id: string, context: ReadContext): { path: string; objects: string[] } | undefined {
  for (const path of context.findFiles('.f3h')) {
    const file = context.readFile(path, 'standalone');
    const { scenePath = '', collections = [] } = file ? decode('Header', file.bytes, `The header "${path}"`) : {};
    const objects = collections.find((collection) => collection.id === id)?.objects;
    if (objects) return { path: posix.join(posix.dirname(path), scenePath), objects };
  }
  return undefined;
}

export function readF3b(context: ReadContext): Scene[] {
  const collected: Collected = { moves: [], nlaIndices: new Map(), skinned: [], rigs: new Map() };
  const joints: { joint: Joint; ends: Spatial[] }[] = [];
  let objectCount = 0;

  const readFile = (data: Data, folder: string, depth: number, ids?: string[]): Spatial[] => {
    checkCount((objectCount += data.objects.length));
    const reader = new ObjectReader(data, folder, collected, context, linkedObjects);
    const objects = reader.read(depth, ids);
    for (const { joint } of data.physics) {
      const ends = [joint?.bodyA, joint?.bodyB].flatMap((id) => reader.bodies.get(id) ?? []);
      if (joint && ends.length === 2) joints.push({ joint, ends });
    }
    return objects;
  };
  const linkedObjects = (id: string, depth: number): Spatial[] => {
    const collection = findCollection(id, context);
    const file = collection && context.readFile(collection.path, 'standalone');
    if (file)
      return readFile(
        decode('Data', file.bytes, `"${collection.path}"`),
        posix.dirname(collection.path),
        depth,
        collection.objects,
      );
    context.warn(`The linked collection ${id} is left out until its .f3b and .f3h files are in the export folder.`);
    return [];
  };

  const root = createNode(context.name, readFile(decode('Data', context.bytes), '', 1));
  if (!root.children.length) throw new InputError('It holds no objects, or they are nested in a circle.');
  const [skins, rest] = [bindSkins(root, collected), new Pose(root)];
  root.children.push(...joints.flatMap(({ joint, ends }) => readJoint(joint, ends, rest, context.warn)));
  const order = [...collected.nlaIndices].sort(([, a], [, b]) => a - b);
  if (order.length)
    root.userData.nla_order = { type: 'list', value: order.map(([value]) => ({ type: 'string', value })) };
  return [{ root, skins, clips: readClips(collected.moves) }];
}
