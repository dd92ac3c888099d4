import * as three from 'three';
import fragmentShader from '../shaders/grid.frag?raw';
import vertexShader from '../shaders/grid.vert?raw';
import type { OrbitCamera } from './orbitCamera';

/** The ground plane, ruled in whichever power of ten suits the camera's distance. */
export class Grid {
  readonly mesh = new three.Mesh(
    new three.PlaneGeometry(2, 2),
    new three.ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms: { center: { value: new three.Vector3() }, radius: { value: 1 }, cell: { value: 1 } },
      transparent: true,
      depthWrite: false,
      side: three.DoubleSide,
      forceSinglePass: true,
    }),
  );

  constructor() {
    Object.assign(this.mesh, { frustumCulled: false, renderOrder: -1 });
  }

  /** Gives the size of a cell. */
  follow({ target, reach }: OrbitCamera): number {
    const { center, radius, cell } = this.mesh.material.uniforms;
    center.value = target;
    radius.value = reach * 1.6;
    return (cell.value = 10 ** Math.round(Math.log10(reach / 14)));
  }

  dispose(): void {
    this.mesh.geometry.dispose();
    this.mesh.material.dispose();
  }
}
