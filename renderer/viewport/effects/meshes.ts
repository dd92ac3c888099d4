import * as three from 'three';
import { AGE, LIFE, CHANCE, STRIDE } from '@common/effects/particles';
import { SurfaceMaterial } from '../render/surfaceMaterial';
import type { Drawing, DrawingContext } from './drawing';

const TUMBLE_AXIS = [0.6, 0.48, 0.64];
const TUMBLE_SPEED = 4;

/** A tumbling instance of one mesh for each particle. */
export function drawMeshes({ group, effect, written, view, lighting }: DrawingContext): Drawing {
  const surface = new SurfaceMaterial(lighting, view.resources.textures);
  if (written) surface.show(written.material);
  const object = new three.InstancedMesh(
    written && view.resources.surfaceOf(written.mesh),
    surface.shader,
    effect.capacity,
  );
  object.visible = written?.mesh.mode === 'Triangles';
  object.boundingSphere = new three.Sphere();
  let { size: sizes } = effect;

  return {
    object,
    configure: (changed) => void (sizes = changed.size),
    update() {
      const { data } = group;
      const cells = object.instanceMatrix.array;
      for (let i = 0; i < group.count; i++) {
        const age = data[i * STRIDE + AGE];
        const size = sizes[0] + ((sizes[1] - sizes[0]) * age) / data[i * STRIDE + LIFE];
        const angle = 2 * Math.PI * data[i * STRIDE + CHANCE] + TUMBLE_SPEED * age;
        const cos = Math.cos(angle) * size;
        const sin = Math.sin(angle) * size;
        for (let column = 0; column < 3; column++) {
          for (let step = 0; step < 3; step++) {
            const row = (column + step) % 3;
            const rest = step === 0 ? cos : TUMBLE_AXIS[3 - row - column] * (step === 1 ? sin : -sin);
            cells[i * 16 + column * 4 + row] = TUMBLE_AXIS[row] * TUMBLE_AXIS[column] * (size - cos) + rest;
          }
          cells[i * 16 + 12 + column] = data[i * STRIDE + column];
        }
      }
      object.count = group.count;
      object.instanceMatrix.needsUpdate = true;
    },
    dispose() {
      object.dispose();
      view.retireShader(surface.shader);
    },
  };
}
