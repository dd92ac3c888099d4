import * as three from 'three';
import fragmentShader from '../shaders/sky.frag?raw';
import vertexShader from '../shaders/sky.vert?raw';
import type { CubeTextures } from './cubeTextures';
import type { ModelView } from './modelView';

/** Draws a model's own sky behind everything else. */
export class Backdrop {
  readonly mesh = new three.Mesh(
    new three.PlaneGeometry(2, 2),
    new three.ShaderMaterial({
      ...{ vertexShader, fragmentShader, uniforms: { sky: { value: null } } },
      ...{ depthTest: false, depthWrite: false },
    }),
  );

  constructor(private readonly cubes: CubeTextures) {
    Object.assign(this.mesh, { frustumCulled: false, renderOrder: -2 });
  }

  show(view: ModelView | undefined): void {
    this.mesh.visible = Boolean(view?.sky);
    this.mesh.material.uniforms.sky.value = view?.sky ? this.cubes.get(view.sky) : null;
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
