import { describe, expect, test } from 'vitest';
import { Gltf, QUAD, sphere, turn } from '../support/gltf';
import { png } from '../support/images';
import { TestProject } from '../support/project';
import { useEngine, VERSIONS } from './engine';

function yard() {
  const gltf = new Gltf();
  const normalTexture = gltf.texture(png(8, 8, (x) => [x % 4 < 2 ? 70 : 180, 128, 235, 255]));
  const ball = gltf.mesh({ ...sphere(12), material: gltf.material('Red', { baseColorFactor: [1, 0.2, 0.2, 1] }) });
  const tile = gltf.mesh({ ...QUAD, material: gltf.material('Tile', {}, { normalTexture }) });
  for (let i = 0; i < 16; i++)
    gltf.node(`Prop${i}`, {
      mesh: i % 2 ? ball : tile,
      translation: [(i % 4) * 2.5 - 3.75, (i >> 2) * 2.5 - 3.75, 0],
      rotation: turn(10, i * 3, i * 40),
      scale: [i % 3 ? 1 : -1, 0.7, 1],
    });
  return gltf.glb();
}

describe.each(VERSIONS)('batches in jME %s', (version) => {
  const engine = useEngine(version);

  test('draw the same picture as the objects, with normal maps and mirrors', async () => {
    const sidecar = JSON.stringify({ version: 1, settings: { batch: true } });
    const project = new TestProject({ 'Plain.glb': yard(), 'Merged.glb': yard(), 'Merged.glb.import.json': sidecar });
    project.reimport();
    const view = { size: 128, reach: 5.5, suns: [{ direction: [-1, -0.5, -1], color: [1, 1, 1] }] };
    const plain = await engine.load(project.assets, 'Models/Plain.j3o', view);
    const merged = await engine.load(project.assets, 'Models/Merged.j3o', view);
    expect(merged.spatials.slice(1).map(({ name }) => name)).toEqual(['Tile_Batch', 'Red_Batch']);
    const [before, after] = [plain.image.data, merged.image.data];
    expect(before.filter((value, i) => i % 4 === 0 && value > 100).length).toBeGreaterThan(2000);
    expect(before.filter((value, i) => Math.abs(value - after[i]) > 4).length).toBeLessThan(before.length / 200);
  });
});
