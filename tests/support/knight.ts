import { boundTo, Gltf, QUAD, TRIANGLE } from './gltf';
import { flatPng } from './images';

/** A rigged body whose hand holds a sword with a gem, beside a shield. Only the sword uses the texture. */
export function knight({ sword = 'Sword', shield = {} } = {}) {
  const gltf = new Gltf();
  const steel = gltf.material('Steel', { baseColorTexture: gltf.texture(flatPng([9, 9, 9])) });
  const cloth = gltf.material('Cloth');
  const gem = gltf.node('Gem', { mesh: gltf.mesh({ ...TRIANGLE, material: cloth }) });
  const blade = gltf.node(sword, { mesh: gltf.mesh({ ...QUAD, material: steel }), children: [gem] });
  const hand = gltf.node('Hand', { children: [blade] });
  const body = gltf.node('Body', {
    mesh: gltf.mesh({ ...QUAD, ...boundTo(0, 4), material: cloth }),
    skin: gltf.skin([hand]),
  });
  gltf.node('Rig', { children: [hand, body] });
  const glass = gltf.material('Glass', { baseColorFactor: [1, 1, 1, 0.5] }, { alphaMode: 'BLEND' });
  gltf.object('Shield', { ...QUAD, material: glass }, { translation: [3, 0, 0], ...shield });
  const grow = (node: number) => [node, 'scale', [0, 1], [1, 1, 1, 2, 2, 2]] as any;
  return gltf.clip('Swing', grow(hand), grow(blade)).glb();
}
