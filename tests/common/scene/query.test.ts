import { expect, test } from 'vitest';
import { findAll } from '@common/scene/query';
import { createGeometry, createNode } from '@common/scene/tree';

const mesh = (name: string) => createGeometry(name, {} as any, {} as any);
const bone = createNode('Wheel.bone');
const axle = createNode('Axle', [mesh('Wheel.L'), mesh('Wheel.R'), bone]);
const root = createNode('Car', [
  axle,
  mesh('Wheel (spare)'),
  { ...createNode('Lamp'), light: { kind: 'directional', color: [1, 1, 1] } },
]);
const scene = { root, clips: [], skins: [{ host: axle, joints: [bone], inverseBinds: [] }] };

test.each([
  [{ name: 'Wheel.L' }, ['Wheel.L']],
  [{ name: 'Car' }, []],
  [{ pattern: 'wheel.?' }, ['Wheel.L', 'Wheel.R']],
  [{ pattern: '*(spare)' }, ['Wheel (spare)']],
  [{ pattern: /\.[LR]$/g }, ['Wheel.L', 'Wheel.R']],
  [{ type: 'bone' }, ['Wheel.bone']],
  [{ type: 'node' }, ['Axle', 'Lamp']],
  [{ type: 'light' }, ['Lamp']],
  [{ type: 'geometry' }, ['Wheel.L', 'Wheel.R', 'Wheel (spare)']],
  [{ type: 'geometry', order: 'breadthFirst' }, ['Wheel (spare)', 'Wheel.L', 'Wheel.R']],
  [{ pattern: 'Wheel*', scope: 'children' }, ['Wheel (spare)']],
  [{ below: axle, type: 'geometry' }, ['Wheel.L', 'Wheel.R']],
])('query %#', (query: any, names) => {
  expect(findAll(scene, query).map(({ name }) => name)).toEqual(names);
});
