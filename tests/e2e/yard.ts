import { boundTo, Gltf, QUAD, sphere, turn } from '../support/gltf';
import { png } from '../support/images';

export const EYE = { eye: [0, 6, 9], target: [0, 0, 9 - 6 / Math.tan((35 * Math.PI) / 180)], fieldOfView: 45 };

/** A sunlit yard with a caster of each kind, a perspective camera and an orthographic one. */
export function yard() {
  const gltf = new Gltf();
  const paint = (name: string, color: number[], pbr = {}, extra = {}) =>
    gltf.material(name, { baseColorFactor: [...color, 1], ...pbr }, { doubleSided: true, ...extra });
  const [stone, clay] = [paint('Stone', [0.6, 0.6, 0.6]), paint('Clay', [0.7, 0.35, 0.2])];
  const flat = { rotation: turn(-90, 0, 0) };
  gltf.object('Ground', { ...QUAD, material: stone }, { ...flat, scale: [8, 8, 8] });
  gltf.object('Rug', { ...QUAD, material: paint('Rug', [0.2, 0.3, 0.8]) }, { ...flat, translation: [-2.6, 0.05, 2.6] });
  gltf.object('Ball', { ...sphere(24), material: clay }, { translation: [-2.5, 1.2, 2] });
  const ghost = gltf.node('Ghost', { mesh: gltf.mesh({ ...QUAD, material: clay }), translation: [2.5, 1, -3] });
  gltf.node('Ghosts', { children: [ghost] });

  const bars = png(64, 64, (x) => [60, 160, 60, x % 32 < 16 ? 255 : 0]);
  const fence = paint('Fence', [1, 1, 1], { baseColorTexture: gltf.texture(bars) }, { alphaMode: 'MASK' });
  gltf.object('Fence', { ...QUAD, material: fence }, { translation: [2, 1, 1.5] });
  const glass = gltf.material('Glass', { baseColorFactor: [0.2, 0.8, 0.9, 0.4] }, { alphaMode: 'BLEND' });
  gltf.object('Pane', { ...QUAD, material: glass }, { translation: [0.3, 0.5, 3.5], scale: [0.5, 0.5, 0.5] });

  const bone = gltf.node('Pole');
  const widened = { POSITION: QUAD.POSITION.map((value, i) => (i % 3 ? 0 : value * 0.6)) };
  const mesh = gltf.mesh({ ...QUAD, ...boundTo(0, 4), material: clay, targets: [widened] });
  const flag = gltf.node('Flag', { mesh, skin: gltf.skin([bone]) });

  gltf.json.extensions = { KHR_lights_punctual: { lights: [{ type: 'directional', intensity: 1 }] } };
  gltf.node('Sun', { rotation: turn(-130, -25, 0), extensions: { KHR_lights_punctual: { light: 0 } } });
  const perspective = { yfov: (EYE.fieldOfView * Math.PI) / 180, aspectRatio: 1, znear: 0.1, zfar: 100 };
  const shot = gltf.node('Shot', {
    camera: gltf.add('cameras', { type: 'perspective', perspective }),
    rotation: turn(-35, 0, 0),
  });
  const orthographic = { xmag: 4, ymag: 2.25, znear: 1, zfar: 50 };
  gltf.node('Map', {
    camera: gltf.add('cameras', { type: 'orthographic', orthographic }),
    ...{ ...flat, translation: [-2.5, 20, 2] },
  });
  const held = (values: number[]) => [...values, ...values];
  return gltf
    .clip(
      'idle',
      [bone, 'translation', [0, 1], held([-1.5, 1.2, -2.5])],
      [flag, 'weights', [0, 1], held([1])],
      [shot, 'translation', [0, 1], held(EYE.eye)],
    )
    .glb();
}

export const YARD_EDITS = {
  version: 1,
  objects: { Ghosts: { shadowMode: 'Receive' }, Rug: { shadowMode: 'Off' } },
};
