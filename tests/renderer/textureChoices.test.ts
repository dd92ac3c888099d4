import { expect, test } from 'vitest';
import { choicesFor, searchChoices } from '@renderer/materials/textureChoices';

const details = {
  materials: { Wood: { parameters: { BaseColorMap: { source: 'M/a.dds' }, NormalMap: { source: 'M/n.dds' } } } },
  textures: [
    { image: 'grain', role: 'color', path: 'M/a.dds' },
    { image: 'bumps', role: 'normal', path: 'M/n.dds' },
    { image: 'dropped.png', role: 'color', path: 'M/dropped.color.dds' },
  ],
} as never;
const found = (slot: string, search: string) =>
  searchChoices(choicesFor(slot, details, ['a.png', 'old/Sky/blue.png'], ['Sky/blue.png'], 'M'), search).map(
    ({ kind, name }) => `${kind} ${name}`,
  );

test("a slot is offered those of the source's textures that suit it, and then the project's images", () => {
  expect(found('BaseColorMap', '')).toEqual(['none None', 'own grain', 'export blue.png', 'game blue.png']);
  expect(found('NormalMap', 'M/')).toEqual(['own bumps']);
});

test('words match in any order, a whole path comes first, and an unknown path is offered as typed', () => {
  expect(found('BaseColorMap', 'BLUE old')).toEqual(['export blue.png']);
  expect(found('BaseColorMap', 'Sky/blue.png')).toEqual(['game blue.png', 'export blue.png']);
  expect(found('BaseColorMap', ' Common/red.png')).toEqual(['typed red.png']);
  expect(found('BaseColorMap', 'red')).toEqual([]);
});
