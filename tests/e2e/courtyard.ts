import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NodeIO } from '@gltf-transform/core';
import { CORPUS } from '../support/files';
import { Gltf, turn } from '../support/gltf';

type Piece = [name: string, x: number, z: number, degrees?: number];

const STEPS = [-6, -2, 2, 6];
const PIECES: Piece[] = [
  ...STEPS.flatMap((x) => STEPS.map((z): Piece => ['floor_tile_large', x, z])),
  ...['wall', 'wall_archedwindow_gated', 'wall_window_open', 'wall'].map((name, i): Piece => [name, STEPS[i], -8]),
  ...['wall_archedwindow_open', 'wall_gated', 'wall_broken'].map((name, i): Piece => [name, -8, STEPS[i], 90]),
  ['pillar_decorated', 3, -3],
  ['table_long_decorated_A', -2, 0, 70],
  ['chair', -1.4, 1.7, 70],
  ['barrel_large', -5.5, -5.8],
  ['crates_stacked', -1, -6],
  ['keg', 5.5, -5.5, -20],
];

/** A level for the manual, put together from the dungeon pack, with a sun and a camera. */
export async function courtyard() {
  const gltf = new Gltf();
  let material: number | undefined;
  for (const [i, [name, x, z, degrees = 0]] of PIECES.entries()) {
    const bytes = readFileSync(join(CORPUS, `game/kaykit-dungeon/${name}.gltf.glb`));
    const root = (await new NodeIO().readBinary(bytes)).getRoot();
    material ??= gltf.material('Dungeon', { baseColorTexture: gltf.texture(root.listTextures()[0].getImage()) });
    const [primitive] = root.listMeshes()[0].listPrimitives();
    const attributes = ['POSITION', 'NORMAL', 'TEXCOORD_0'].map((key) => [key, primitive.getAttribute(key).getArray()]);
    const mesh = { ...Object.fromEntries(attributes), indices: [...primitive.getIndices().getArray()], material };
    gltf.object(`${name}.${i + 1}`, mesh, { translation: [x, 0, z], rotation: turn(0, degrees, 0) });
  }
  gltf.json.extensions = { KHR_lights_punctual: { lights: [{ type: 'directional', intensity: 0.6 }] } };
  gltf.node('Sun', { rotation: turn(-38, -65, 0), extensions: { KHR_lights_punctual: { light: 0 } } });
  const perspective = { yfov: 0.6, aspectRatio: 16 / 9, znear: 0.1, zfar: 100 };
  gltf.node('Entrance', {
    camera: gltf.add('cameras', { type: 'perspective', perspective }),
    ...{ translation: [6.5, 6.5, 10.5], rotation: turn(-20, 33, 0) },
  });
  return gltf.glb();
}
