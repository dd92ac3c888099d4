import { expect, test } from 'vitest';
import { attempt, converted } from '../../support/convert';
import { Gltf } from '../../support/gltf';

const model = new Gltf().object('Café').glb();
const text = JSON.stringify({
  version: 1,
  objects: { Café: { userData: { open: { type: 'boolean', value: true } } } },
});

test.each(['utf8', 'utf16le'] as const)('a sidecar in %s with a byte-order mark applies', async (encoding) => {
  const { find } = await converted(model, { 'Model.glb.import.json': Buffer.from(`\uFEFF${text}`, encoding) });
  expect(find('Café').userData.open.value).toBe(true);
});

test('one in a code page is refused, not garbled', async () => {
  const { error } = await attempt({ 'Model.glb': model, 'Model.glb.import.json': Buffer.from(text, 'latin1') });
  expect(error).toMatch(/Model\.glb\.import\.json is not in UTF-8/);
});
